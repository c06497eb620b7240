#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    loglode::invariants::miner(bytes);
    loglode::invariants::templates(bytes);
});
