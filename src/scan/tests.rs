use super::*;

/// The tokens of `text`, values written as `Kind(text)`.
fn shown(text: &str) -> String {
    let show = |token: Token| {
        let text = &text[token.start()..token.end()];
        match token.kind {
            Kind::Word | Kind::Punct => text.to_owned(),
            kind => format!("{kind:?}({text})"),
        }
    };
    tokens(text.as_bytes()).into_iter().map(show).collect::<Vec<_>>().join(" ")
}

fn assert_whole(kind: Kind, texts: &[&str]) {
    for text in texts {
        assert_eq!(shown(text), format!("{kind:?}({text})"));
        assert_eq!(shown(&format!("at ({text}), then")), format!("at ( {kind:?}({text}) ) , then"));
    }
}

#[test]
fn times() {
    assert_whole(
        Kind::Time,
        &[
            "Mar  5 10:44:22",
            "jan 12 06:49:56",
            "Aug 24 05:34:00 CST 1987",
            "Wed Mar  5 10:44:22 2025",
            "Wed, 05 Mar 2025 10:44:22 GMT",
            "March 5, 2025 10:44 PM",
            "2025-03-05T10:44:22.123456+01:00",
            "2025-03-05T10:44:22Z",
            "2025-03-05 10:44:22,120",
            "2025-03-05 10:44:22.5 +0000 UTC",
            "Wed 2025-03-05 10:44:22 CET",
            "05/Mar/2025:10:44:22 -0700",
            "05-Mar-2025 10:44:22.120",
            "2025/03/05 10:44:22",
            "05.03.2025 10:44:22",
            "3/5/2025 9:44:22 AM",
            "25/03/05 10:44:22",
            "03-05 10:44:22.120",
            "20250305T104422Z",
            "2025-03-05-10.44.22.120000",
            "2025-03-05",
            "10:44:22",
            "9:44pm",
        ],
    );
}

#[test]
fn addresses() {
    assert_whole(Kind::Ipv4, &["192.0.2.1", "255.255.255.255"]);
    assert_whole(
        Kind::Ipv6,
        &[
            "2001:db8::1",
            "::1",
            "fe80::1%eth0",
            "::ffff:192.0.2.1",
            "2001:db8:0:0:0:0:0:ff",
            "dead:beef::2",
            "2001:db8::",
        ],
    );
    assert_whole(
        Kind::Mac,
        &[
            "00:00:5e:00:53:01",
            "ff:ff:ff:ff:ff:ff",
            "00-00-5E-00-53-01",
            "0000.5e00.5301",
            "10:11:22:33:44:55",
        ],
    );
    assert_whole(Kind::Url, &["https://example.org/a?b=1&c=(2)", "s3://bucket/key"]);
}

#[test]
fn numbers_ids_and_paths() {
    assert_whole(Kind::Integer, &["0", "-17", "12345678901234567890123"]);
    assert_whole(Kind::Float, &["1.5", "-0.25", "6.02e+23", "1e-9"]);
    assert_whole(Kind::Hex, &["0x1F", "9f86d081", "aa:bb:cc:dd:ee:ff:00:11:22"]);
    assert_whole(Kind::Uuid, &["123e4567-e89b-12d3-a456-426614174000"]);
    assert_whole(
        Kind::Path,
        &[
            "/var/log",
            "./run.sh",
            "~/x",
            "src/main.rs",
            r"C:\Program Files (x86)\a.txt",
            "/q?a=1&b=2",
        ],
    );
    assert_whole(Kind::Id, &["blk_-42", "64MB", "pts/0", "256.1.1.1", "1.2.3", "web-01"]);
}

#[test]
fn values_end_where_a_reader_would_end_them() {
    for (text, expected) in [
        ("ssh2 sha256 read/write can't", "ssh2 sha256 read/write can't"),
        ("out:192.0.2.1/443", "out : Ipv4(192.0.2.1) / Integer(443)"),
        ("/192.0.2.1:80.", "/ Ipv4(192.0.2.1) : Integer(80) ."),
        ("port 22:11: Bye", "port Integer(22) : Integer(11) : Bye"),
        ("on :: port", "on Ipv6(::) port"),
        ("[::1]:22", "[ Ipv6(::1) ] : Integer(22)"),
        ("Face::add", "Face : : add"),
        ("see /etc/hosts.", "see Path(/etc/hosts) ."),
        ("GET / 10 / 20", "GET Path(/) Integer(10) / Integer(20)"),
        ("depth.....7 --all", "depth ..... Integer(7) --all"),
        ("25:61:61", "Integer(25) : Integer(61) : Integer(61)"),
        ("größe „Ж“ 用户7登录", "größe „ Ж “ 用户 Integer(7) 登录"),
    ] {
        assert_eq!(shown(text), expected);
    }
}

#[test]
fn a_time_is_read_to_its_parts() {
    let (reading, _) = time::read(b"3/5/2025 9:44:22.25 PM -0130", 0).unwrap();
    let time::Reading { year, month, day, hour, nanosecond, offset, .. } = reading;
    assert_eq!((year, month, day, hour), (Some(2025), 3, 5, 21));
    assert_eq!((nanosecond, offset), (250_000_000, Some(-90)));
}

#[test]
fn a_long_line_is_clipped_at_the_token_limit() {
    let line = "a ".repeat(MAX_TOKENS + 5);
    assert_eq!(tokens(clip(line.as_bytes())).len(), MAX_TOKENS);
}
