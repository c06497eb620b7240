use crate::Miner;

const HEADER: &str = "%msgtime% %apphost% %appname% [ %sessionid% ] : ";

/// The message part of the one pattern that `messages` give, behind a syslog header.
fn pattern_of(messages: &[&str]) -> String {
    let log: String = messages
        .iter()
        .map(|message| format!("Mar  5 10:44:22 gate app[7]: {message}\n"))
        .collect();
    let set = Miner::new().mine_text(&log).unwrap().patterns();
    assert_eq!(set.patterns().len(), 1, "{set}");
    set.patterns()[0].text().strip_prefix(HEADER).unwrap().to_owned()
}

#[test]
fn hosts_and_addresses_are_told_from_file_names() {
    assert_eq!(
        pattern_of(&["mail from dana@example.org via mx.example.net"]),
        "mail from %srcemail% via %srchost%"
    );
    assert_eq!(pattern_of(&["reading config.py"]), "reading config.py");
    assert_eq!(pattern_of(&["reading backup-12.tar.gz"]), "reading %object%");
}

#[test]
fn a_key_names_its_value_in_any_quotes() {
    assert_eq!(
        pattern_of(&[r#"seen user="dana" src=192.0.2.1 to=<eli@example.org> dport='22' tty=ssh"#]),
        r#"seen user = " %srcuser% " src = %srcipv4% to = < %dstemail% > dport = ' %dstport% ' tty = %tty:string%"#
    );
}

#[test]
fn a_prekey_reaches_two_tokens_and_no_further() {
    assert_eq!(pattern_of(&["hop to ip 192.0.2.1"]), "hop to ip %dstipv4%");
    assert_eq!(pattern_of(&["hop dst ip address 192.0.2.1"]), "hop dst ip address %srcipv4%");
}

#[test]
fn a_constant_word_is_no_user() {
    assert_eq!(
        pattern_of(&["Failed none for invalid user dana from 192.0.2.1 port 4123 ssh2"]),
        "%status% none for invalid user %srcuser% from %srcipv4% port %srcport% ssh2"
    );
    assert_eq!(
        pattern_of(&["Connection closed by 192.0.2.1 [preauth]"]),
        "Connection %action% by %srcipv4% [ preauth ]"
    );
    assert_eq!(pattern_of(&["check pass; user unknown"]), "check pass ; user unknown");
}

#[test]
fn only_a_number_glued_to_an_address_is_its_port() {
    assert_eq!(
        pattern_of(&["bye from 192.0.2.1: 11: Bye Bye"]),
        "bye from %srcipv4% : %integer% : Bye Bye"
    );
    assert_eq!(
        pattern_of(&["flow 192.0.2.1:4123 -> 198.51.100.2/443"]),
        "flow %srcipv4% : %srcport% - > %dstipv4% / %dstport%"
    );
    assert_eq!(pattern_of(&["route 192.0.2.0/24"]), "route %route:ipv4% / %route:integer%");
}

#[test]
fn a_command_runs_to_the_end_of_the_line() {
    assert_eq!(
        pattern_of(&["dana : TTY=pts/1 ; PWD=/home/dana ; USER=root ; COMMAND=/bin/su - eli"]),
        "%srcuser% : TTY = %tty:string% ; PWD = %pwd:path% ; USER = %dstuser% ; COMMAND = %command:-%"
    );
}

#[test]
fn a_firewall_connection_has_both_its_ends_labelled() {
    let line = "2025-03-05 10:44:22 192.0.2.1 %ASA-6-302013: Built outbound TCP connection 1424575 for \
                outside:198.51.100.7/80 (198.51.100.7/80) to inside:192.0.2.40/4123 (203.0.113.5/4123)";
    assert_eq!(
        Miner::new().mine_text(line).unwrap().patterns().patterns()[0].text(),
        "%msgtime% %appipv4% %appname% : %action% outbound %protocol% connection %sessionid% for \
         %string% : %srcipv4% / %srcport% ( %ipv4% / %port:integer% ) to %target:string% : %dstipv4% / %dstport% \
         ( %ipv4% / %port:integer% )"
    );
}

#[test]
fn a_lone_address_after_to_is_the_destination() {
    assert_eq!(
        pattern_of(&["talking to the cache at 192.0.2.1:6379"]),
        "talking to the cache at %dstipv4% : %dstport%"
    );
}

#[test]
fn a_quoted_sentence_keeps_its_first_word() {
    assert_eq!(pattern_of(&[r#"note="cache warm""#]), r#"note = " cache warm ""#);
}

#[test]
fn some_word_always_stays_a_literal() {
    assert_eq!(pattern_of(&["session opened"]), "%object% opened");
}

#[test]
fn a_number_is_named_by_its_key_its_unit_or_its_noun() {
    assert_eq!(
        pattern_of(&["job 104 took 5 ms after 12 retries euid=0"]),
        "job %job:integer% took %duration:integer% ms after %retries:integer% retries euid = %euid:integer%"
    );
}

#[test]
fn a_key_is_known_in_any_spelling() {
    for key in ["src_port", "srcPort", "source-port"] {
        assert_eq!(pattern_of(&[&format!("seen {key}=80")]), format!("seen {key} = %srcport%"));
    }
}

#[test]
fn the_values_inside_a_token_are_fields() {
    let pattern = pattern_of(&["cache TCP_MISS/200", "cache TCP_HIT/304", "cache TCP_MISS/404"]);
    assert!(pattern.contains(":string/") && pattern.ends_with(":integer%"), "{pattern}");
}

#[test]
fn a_word_that_does_not_name_the_event_gets_no_label() {
    assert!(!pattern_of(&["Block 7 stored"]).contains("%status%"));
    assert!(pattern_of(&["open 7: No such file or directory"]).matches("%object%").count() == 0);
    assert!(!pattern_of(&["failed to reach 192.0.2.1"]).contains("%src"));
}
