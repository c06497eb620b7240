use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::blanked::push_located;
use super::*;
use crate::scan::Kind;

struct ByKind<const LOCATES: bool>;

impl<const LOCATES: bool> Blanking for ByKind<LOCATES> {
    const LOCATES: bool = LOCATES;

    fn blank(&self, kind: Kind, _: &[u8], key: &mut Vec<u8>) {
        key.extend([MARK, kind as u8]);
    }
}

/// Reads each text four times, and gives how many readings were remembered.
fn agrees_with_a_plain_scan<const LOCATES: bool>(texts: &[String]) -> usize {
    let (mut shaper, mut keys, mut remembered) = (Shaper::default(), Vec::new(), 0);
    for text in texts.iter().cycle().take(4 * texts.len()) {
        let parts = KeyParts { flags: 0, program: b"", text: text.as_bytes() };
        let (mut key, mut anchors) = (b"\0\n".to_vec(), vec![0]);
        let locate = |ends: [usize; 2]| anchors.extend(ends.map(|at| at as u32));
        let numbers = push_located(&ByKind::<true>, parts.text, &mut key, locate);

        match shaper.read(&ByKind::<LOCATES>, &parts) {
            Some(shape) => {
                remembered += 1;
                assert_eq!(keys[shape as usize], key, "{text}");
            }
            None => {
                assert_eq!(shaper.key(), key, "{text}");
                shaper.remember(&parts, keys.len() as u32);
                keys.push(key);
            }
        }
        assert_eq!(shaper.numbers(), numbers, "{text}");
        if LOCATES {
            assert_eq!(*shaper.anchors(), anchors, "{text}");
        }
    }
    remembered
}

#[test]
fn a_message_is_remembered_behind_any_time_and_thread() {
    let line =
        |n| format!("2025-03-05 10:44:{n:02} INFO [pool-{n}] the cache of the shop has 200 keys");
    assert_eq!(agrees_with_a_plain_scan::<true>(&(0..10).map(line).collect::<Vec<_>>()), 38);
}

const HEAD: &str = r#"(\[|)(2025-03-05 |Mar  5 |)10:44:2[12]([-/:. \]]|UTC|2025|200|a-7|PM){0,9}"#;
const TEXT: &str = r#"([-/:.\\"= '\]]|200|7|12345678|Mar|Mon|10:44:22|a|C:|db8|http://|é){0,20}"#;

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(17), cases: 2000, ..ProptestConfig::default() })]

    #[test]
    fn what_is_remembered_of_a_body_holds_behind_every_head(heads in [HEAD, HEAD, HEAD], body in TEXT) {
        agrees_with_a_plain_scan::<true>(&heads.map(|head| head + &body));
    }

    #[test]
    fn a_remembered_quotation_gives_the_same_shape(starts in [TEXT, TEXT], tail in TEXT) {
        let tail = tail.replace('"', " ");
        agrees_with_a_plain_scan::<false>(&starts.map(|start| format!("{start}\"{tail}\"")));
    }
}
