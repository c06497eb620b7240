use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn masked(text: &str) -> String {
    String::from_utf8(Secrets::default().masked(text.as_bytes()).into_owned()).unwrap()
}

#[test]
fn secrets_are_masked_and_the_line_keeps_its_build() {
    for (text, expected) in [
        ("login db_password=sw0rd!fish, user=dana", "login db_password=REDACTED, user=dana"),
        ("(accessToken: marlin)", "(accessToken: REDACTED)"),
        (r#"{"msg":"with password=a\"b","n":1}"#, r#"{"msg":"with password=REDACTED","n":1}"#),
        (r#"{"secret": "sword \" fish","token":48213}"#, r#"{"secret": "REDACTED","token":0}"#),
        (r#"{\"api-key\":\"sword fish\"}"#, r#"{\"api-key\":\"REDACTED\"}"#),
        ("Server=db;Pwd=sword;User Id=dana", "Server=db;Pwd=REDACTED;User Id=dana"),
        ("GET /a?token=sword&b HTTP/1.1", "GET /a?token=REDACTED&b HTTP/1.1"),
        ("ran tool --password sword --fast", "ran tool --password REDACTED --fast"),
        ("at db://dana:sw@rd@db.example/a", "at db://dana:REDACTED@db.example/a"),
        (r#"{"token":["a1","b2"],"n":"c"}"#, r#"{"token":["REDACTED","REDACTED"],"n":"c"}"#),
        (r#"{"token":{"value":"a1"},"n":"c"}"#, r#"{"token":{"value":"REDACTED"},"n":"c"}"#),
        (r#"password=Some("a b") pwd=b'c'"#, r#"password=Some("REDACTED") pwd=b'REDACTED'"#),
        ("Authorization: Token sw0rd", "Authorization: Token REDACTED"),
        ("Cookie: id=sword; b=fish; Path=/a", "Cookie: id=REDACTED; b=REDACTED; Path=/a"),
        ("<password>a b</password> c", "<password>REDACTED</password> c"),
        ("['db', '--password', 'sword']", "['db', '--password', 'REDACTED']"),
        ("/a?user%5Bpassword%5D=sword&b", "/a?user%5Bpassword%5D=REDACTED&b"),
        ("?to=%2Fb%3Ftoken%3Dsword%26c", "?to=%2Fb%3Ftoken%3DREDACTED%26c"),
        ("password_confirmation=sword", "password_confirmation=REDACTED"),
        ("PASSWORD 'a' or IDENTIFIED BY 'b'", "PASSWORD 'REDACTED' or IDENTIFIED BY 'REDACTED'"),
        ("sent Bearer sword.fish.", "sent Bearer REDACTED."),
        ("sent Basic ZGFuYTpzd29yZA==", "sent Basic REDACTED"),
        ("got eyJhIjoxfQ.eyJiIjoyfQ.c2ln ok", "got REDACTED ok"),
        ("card 4111 1111 1111 1111 2031", "card 0000 0000 0000 0000 2031"),
        ("card=378282246310005.", "card=0."),
        (
            "token=123e4567-e89b-12d3-a456-426614174000",
            "token=00000000-0000-0000-0000-000000000000",
        ),
        ("user secret=\" from 192.0.2.1", "user secret=\" from 192.0.2.1"),
    ] {
        assert_eq!(masked(text), expected);
    }
}

#[test]
fn every_key_is_found_in_any_case_and_before_any_sign() {
    let keys = "password passwd pwd pass passphrase secret token api_key password-confirmation";
    for key in keys.split(' ').flat_map(|key| [key.to_owned(), key.to_uppercase()]) {
        for sign in ["=", " = ", "\":", "]=", "%3D"] {
            assert_eq!(masked(&format!("{key}{sign}x9z")), format!("{key}{sign}REDACTED"));
        }
    }
}

#[test]
fn words_that_only_speak_of_a_secret_stay() {
    for text in [
        "Failed password for root",
        "invalid token: expired",
        "lost token: 17: stale, with token=Handle{7 main}",
        "unexpected token 'else', sorted by 'name'",
        "authorization: denied for dana; cookie: missing",
        "denied (using password: YES)",
        "passwd: password changed for dana",
        "dana : TTY=pts/0 ; PWD=/home/dana ; USER=root",
        "bypass=always pass=2 password= user=dana token=***",
        "Basic authentication failed; Bearer token missing",
        "block 4111111111111112 and blk_4111111111111111 at 1741171462123456",
        "see https://example.org/a@b and ftp://dana@example.org",
    ] {
        assert_eq!(masked(text), text);
    }
}

#[test]
fn a_private_key_is_masked_under_any_header_and_in_any_piece() {
    let body = "QUJD+/".repeat(10);
    let lines =
        ["-----BEGIN EC PRIVATE KEY-----", &body, &body, "Zm8=", "-----END EC PRIVATE KEY-----"];
    let headed: Vec<_> = lines.iter().map(|line| format!("10:44:22 gate app: {line}\n")).collect();
    for text in [
        lines.join("\n"),
        lines.join(r"\n"),
        lines.join(" "),
        headed.concat(),
        headed[2..].concat(),
    ] {
        let masked = masked(&text);
        assert!(!masked.contains("QUJD") && !masked.contains("Zm8"), "{masked}");
        assert_eq!(masked.matches("gate app:").count(), text.matches("gate app:").count());
    }
    assert!(!masked(&headed[..2].concat()).contains("QUJD"));
}

#[test]
fn an_expression_of_the_users_own_sees_one_line_at_a_time() {
    let secrets = Secrets::with([Regex::new(r"^PIN (?<secret>\w+)$").unwrap()]);
    assert_eq!(&*secrets.masked(b"a\nPIN ab12\r\nno PIN set"), b"a\nPIN REDACTED\r\nno PIN set");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(15), ..ProptestConfig::default() })]

    #[test]
    fn a_secret_is_found_at_any_offset(before in "[a-z ]{0,70}", after in "[a-z ]{0,70}") {
        prop_assert_eq!(masked(&format!("{before} token=x9z {after}")), format!("{before} token=REDACTED {after}"));
        prop_assert_eq!(masked(&format!("{before} 4111111111111111")), format!("{before} 0"));
    }

    #[test]
    fn masking_keeps_the_lines(
        text in r#"(token|pwd|cookie|authorization|by|<|>|%3D|\[|\{|,|;|\(|--|=|:|"|'|\\|/|@|Bearer|eyJ|\.|4111|é|-----(BEGIN|END) PRIVATE KEY-----| |\n){0,30}"#
    ) {
        prop_assert_eq!(masked(&text).matches('\n').count(), text.matches('\n').count());
    }
}
