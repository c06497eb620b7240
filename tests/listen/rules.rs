//! Mapping rules, filters, secrets, and their reload.

use rustix::process::Signal;
use serde_json::json;

use crate::common::Folder;
use crate::daemon::{Daemon, convert, refusal};
use crate::events::FAILURE;

#[test]
fn the_first_rule_whose_tests_all_hold_gives_the_code() {
    let folder = Folder::new();
    let patterns =
        folder.write("own.pat", "%msgtime% %apphost% %appname% : job %integer% done\n#@ id=job\n");
    let config = r#"listen.rule = [
        { code = 1, event = "ssh_failed_password" },
        { code = 2, program = ["cron", "sshd"], severity = "err" },
        { code = 3, facility = "local7" },
        { code = 4, regex = '^disk \d+$' },
        { code = 5, pattern = "link %string% is down" },
        { code = 6, pattern = "job" },
        { code = 7, program = "sshd" },
    ]"#;
    let messages = [
        FAILURE,
        "<11>sshd: a",
        "<190>app: a",
        "<13>app: disk 3",
        "<13>app: link eth0 is down",
        "<13>app: job 4 done",
        "<13>sshd: a",
        "<11>app: disk 3 again",
    ];
    let codes = convert(config, &["-p", &patterns], &messages).column("messageCode");
    assert_eq!(codes, json!([1, 2, 3, 4, 5, 6, 7, null]));
}

#[test]
fn there_are_four_choices_for_unmapped_messages() {
    let config = "[listen]\nunmapped = 'drop'\nrule = [{ code = 4000, program = 'known' }]";
    for (choice, codes, counts) in [
        ("omit", json!([4000, null]), [2, 2, 0, 0]),
        ("default", json!([4000, 1102]), [2, 2, 0, 0]),
        ("drop", json!([4000]), [2, 1, 0, 1]),
        ("drop-event", json!([4000, 999]), [2, 1, 0, 1]),
    ] {
        let ended = convert(config, &["--unmapped", choice], &["<13>known: a", "<35>other[3]: b"]);
        assert_eq!((ended.column("messageCode"), ended.counts()), (codes, counts), "{choice}");
        if let Some(event) = ended.events.get(1) {
            let kept = json!([event["source"], event["payload"], event["severity"]]);
            assert_eq!(kept, json!([{"appName": "other", "pid": 3}, "b", 3]));
        }
    }
}

#[test]
fn filters_leave_out_empty_payloads_programs_and_secrets() {
    let config = "[listen]\nfilter = { empty = true, programs = 'noisy' }
        secret = [{ regex = '^PIN', action = 'drop' }]";
    let messages = ["<13>app:  ", "<13>noisy[3]: a", "<13>app: PIN 1234", "<13>app: no PIN"];
    let ended = convert(config, &[], &messages);
    assert_eq!((ended.column("payload"), ended.counts()), (json!(["no PIN"]), [4, 1, 3, 0]));
}

#[test]
fn common_secrets_are_redacted() {
    let cases = [
        ("db_password=swordfish ok", "db_password=REDACTED ok"),
        (r#"{"token": "sword \" fish", "a": 1}"#, r#"{"token": "REDACTED", "a": 1}"#),
        ("Authorization: Bearer sword.fish", "Authorization: Bearer REDACTED"),
        ("at db://dana:sword@fish@db.example/a", "at db://dana:REDACTED@db.example/a"),
        ("\u{1b}[3mapi_key\u{1b}[0m=swordfish", "api_key=REDACTED"),
        ("-----BEGIN PRIVATE KEY-----\nsword\nfish", "-----BEGIN PRIVATE KEY-----REDACTED"),
        ("password => swordfish ok", "password => REDACTED ok"),
        ("[password] => swordfish", "[password] => REDACTED"),
        ("'passwd'=>'sword \\' fish', a", "'passwd'=>'REDACTED', a"),
        ("token := swordfish", "token := REDACTED"),
        (r#"{\"password\":\"sword \\\" fish\",\"a\":1}"#, r#"{\"password\":\"REDACTED\",\"a\":1}"#),
        (r#"{\\\"token\\\":\\\"sword fish\\\"}"#, r#"{\\\"token\\\":\\\"REDACTED\\\"}"#),
        (r#"{\"Authorization\":\"Basic a\/b\"}"#, r#"{\"Authorization\":\"Basic REDACTED\"}"#),
        (r"db:\/\/dana:swordfish@db.example", r"db:\/\/dana:REDACTED@db.example"),
        ("Failed password for root", "Failed password for root"),
    ];
    let messages = cases.map(|(payload, _)| format!("<13>passwd: {payload}"));
    let ended = convert("[[listen.secret]]", &[], &messages.each_ref().map(String::as_str));
    assert_eq!(ended.column("payload"), json!(cases.map(|(_, redacted)| redacted)));
}

#[test]
fn no_user_name_switches_off_detection() {
    let long = "a".repeat(70) + "token=";
    let names = [
        "token=",
        "bearer",
        "secret=\"",
        "token='a",
        "token=a",
        "-----BEGIN PRIVATE KEY-----",
        &long,
    ];
    for action in ["redact", "drop"] {
        for name in names {
            let failure = format!(
                "<38>sshd[7]: Failed password for invalid user {name} from 192.0.2.4 port 10 ssh2"
            );
            let config = format!("[[listen.secret]]\naction = '{action}'");
            let ended = convert(&config, &["--detect"], &[failure.as_str(); 5]);
            let last = ended.events.last().unwrap();
            assert_eq!(last["finding"]["subject"], "192.0.2.4", "{action} {name}");
            assert!(!json!(ended.events).to_string().contains("token=a"));
        }
    }
}

#[test]
fn secrets_in_and_after_a_user_name_are_redacted() {
    let messages = [
        "<38>sshd[7]: Invalid user password=swordfish from 192.0.2.4",
        "<38>sudo: token : TTY=pts/0 ; PWD=/ ; USER=root ; COMMAND=/bin/db token=swordfish",
    ];
    let redacted =
        messages.map(|text| text.split_once(": ").unwrap().1.replace("swordfish", "REDACTED"));
    assert_eq!(convert("[[listen.secret]]", &[], &messages).column("payload"), json!(redacted));
}

#[test]
fn a_secret_reaches_no_field_finding_or_example() {
    let folder = Folder::new();
    let failure = FAILURE.replace("root", "marlin77");
    let mut messages = vec![failure.as_str(); 12];
    messages.extend([
        "<13>1 - gate app - - [a@1 b=\"marlin77\"] first\nmarlin77",
        "<13>marlin77: as a tag",
        "<13>pin: 98765",
        "marlin77",
    ]);
    let config = r"listen.secret = [{ regex = 'marlin\w+' }, { regex = 'pin: (?<secret>\d+)' }]";
    let args = ["--detect", "-p", "builtin:sshd", "--learn", &folder.path("new.pat")];
    let ended = convert(config, &args, &messages);
    assert_eq!(ended.events[0]["fields"]["srcuser"], "REDACTED");
    assert!(ended.events.iter().any(|event| event["finding"]["users"] == json!(["REDACTED"])));
    assert_eq!(ended.events.last().unwrap()["payload"], "REDACTED");
    for text in [json!(ended.events).to_string(), folder.read("new.pat")] {
        assert!(text.contains("pin") && !text.contains("marlin"), "{text}");
    }
    assert!(
        ended
            .events
            .iter()
            .any(|event| event["source"]["appName"] == "pin" && event["payload"] == "REDACTED")
    );
}

#[test]
fn a_reload_takes_new_rules_unless_they_are_wrong() {
    let folder = Folder::new();
    folder.write("own.toml", "listen.rule = [{ code = 1 }]");
    let daemon = Daemon::start(&folder, &["--config", "own.toml"]);
    for (config, answer, code) in [
        ("listen.rule = [{ code = 2 }]", "reloaded", 2),
        ("listen.rule = [{ code = 3, regex = '(' }]", "the old rules stay: own.toml", 2),
        ("listen.rule = [{ code = 4, pattern = 'absent' }]", "the old rules stay: own.toml", 2),
    ] {
        folder.write("own.toml", config);
        daemon.signal(Signal::HUP);
        daemon.wait_to_hear(answer);
        daemon.send("hello");
        assert_eq!(daemon.next_event()["messageCode"], code);
    }
}

#[test]
fn a_reload_does_not_forget_a_burst() {
    let folder = Folder::new();
    let daemon = Daemon::start(&folder, &["--detect"]);
    for _ in 0..5 {
        daemon.send(FAILURE);
        daemon.next_event();
        daemon.signal(Signal::HUP);
        daemon.wait_to_hear("reloaded");
    }
    assert_eq!(daemon.next_event()["finding"]["lines"], json!([1, 2, 3, 4, 5]));
}

#[test]
fn a_wrong_configuration_says_where_and_why() {
    let folder = Folder::new();
    for (config, place, cause) in [
        ("[listen]\nsockets = 'a'", "line 2", "unknown field `sockets`"),
        ("[[listen.rule]]\ncode = 1\nseverity = 'warnin'", "line 3", "did you mean `warning`"),
        ("[[listen.rule]]\nprogram = 'a'", "line 1", "missing field `code`"),
        ("[[listen.secret]]\nregex = '('", "line 2", "unclosed group"),
        ("[listen.limits]\nmessage_bytes = 3", "line 2", "from 480"),
        ("[[listen.rule]]\ncode = 1\npattern = '%intger%'", "[[listen.rule]] 1", "intger"),
    ] {
        folder.write("own.toml", config);
        let said = refusal(&folder, &["--config", "own.toml"]);
        assert!(["own.toml", place, cause].iter().all(|part| said.contains(part)), "{said}");
    }
}
