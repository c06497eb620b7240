//! The daemon's threads. One receives and one waits for signals; both give [`Order`]s, through one
//! bounded queue, to the main thread, which converts and writes.

use std::mem::take;
use std::sync::mpsc::{self, SyncSender};
use std::{env, io, panic, thread};

use anyhow::Context as _;
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGUSR1};
use signal_hook::iterator::Signals;

use super::{Publisher, Setup};
use crate::config::Config;
use crate::listen::{Batch, Converter, Endpoints, ListenRules, Overflow, Receiver, Sockets};

const QUEUED_BATCHES: usize = 16;

enum Order {
    Publish(Batch),
    Reload,
    ShowCounts,
    /// The receiver has handed on its last batch.
    End,
}

/// Runs until a signal ends it.
pub(crate) fn serve(setup: &Setup) -> anyhow::Result<()> {
    // Before the socket exists, so that no signal can leave it behind.
    let mut signals = Signals::new([SIGHUP, SIGUSR1, SIGTERM, SIGINT])?;
    let settings = setup.settings(setup.config);
    let publisher = setup.publisher(None)?;
    let rules = setup.rules(setup.config)?;
    let mut sockets =
        Sockets::bind(&Endpoints::choose(&settings, env::var_os("ELOS_SYSLOG_PATH")))?;
    let (names, overflow) = (sockets.names.join(", "), take(&mut sockets.overflow));
    let (receiver, stopper) = Receiver::new(sockets, &settings)?;

    let mut daemon = Daemon { setup, publisher, overflow };
    let (queue, orders) = mpsc::sync_channel(QUEUED_BATCHES);
    let signal_handle = signals.handle();
    let outcome = thread::scope(|scope| {
        let receiving = scope.spawn(|| receive(receiver, &queue));
        scope.spawn(|| {
            for signal in &mut signals {
                match signal {
                    SIGHUP => drop(queue.send(Order::Reload)),
                    SIGUSR1 => drop(queue.send(Order::ShowCounts)),
                    _ => stopper.stop(),
                }
            }
        });
        (setup.voice.say)(format!("listening on {names}"));
        // The scope waits for the other threads, so even a panic here must free and end them.
        let orders = orders;
        let _ending = OnDrop(|| {
            stopper.stop();
            signal_handle.close();
        });
        daemon.serve(rules, &orders).inspect_err(|_| {
            stopper.stop();
            daemon.count_the_rest_as_lost(&orders);
        })?;
        let received = receiving.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
        received.context("cannot receive")
    });
    daemon.publisher.finish(outcome, daemon.overflow.count())
}

fn receive(receiver: Receiver, queue: &SyncSender<Order>) -> io::Result<()> {
    let _last_order = OnDrop(|| drop(queue.send(Order::End)));
    receiver.run(|batch| drop(queue.send(Order::Publish(batch))))
}

struct OnDrop<F: Fn()>(F);

impl<F: Fn()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}

struct Daemon<'a> {
    setup: &'a Setup<'a>,
    publisher: Publisher,
    overflow: Overflow,
}

impl Daemon<'_> {
    fn serve(
        &mut self,
        mut rules: ListenRules,
        orders: &mpsc::Receiver<Order>,
    ) -> anyhow::Result<()> {
        while let Some(reloaded) = self.serve_with(&rules, orders)? {
            rules = reloaded;
            (self.setup.voice.say)("reloaded the rules".to_owned());
        }
        Ok(())
    }

    /// Follows orders until there are new rules, or until the end.
    fn serve_with(
        &mut self,
        rules: &ListenRules,
        orders: &mpsc::Receiver<Order>,
    ) -> anyhow::Result<Option<ListenRules>> {
        let mut converter = Converter::new(rules);
        loop {
            match orders.recv()? {
                Order::Publish(batch) => {
                    self.publisher.calendar().arrive(batch.received());
                    let numbers = self.publisher.counts().received + 1..;
                    self.publisher.publish(&mut converter, &batch, numbers)?;
                }
                Order::ShowCounts => {
                    let counts = self.publisher.counts().with_overflow(self.overflow.count());
                    (self.setup.voice.say)(counts.to_string());
                }
                Order::Reload => match self.reload() {
                    Ok(rules) => return Ok(Some(rules)),
                    Err(error) => (self.setup.voice.warn)(format!("the old rules stay: {error:#}")),
                },
                Order::End => return Ok(None),
            }
        }
    }

    fn reload(&mut self) -> anyhow::Result<ListenRules> {
        if let Err(error) = self.publisher.reopen() {
            (self.setup.voice.warn)(format!("the old file stays open: {error:#}"));
        }
        self.setup.rules(&Config::load(self.setup.config_path.as_deref())?)
    }

    fn count_the_rest_as_lost(&mut self, orders: &mpsc::Receiver<Order>) {
        for order in orders.iter().take_while(|order| !matches!(order, Order::End)) {
            if let Order::Publish(batch) = order {
                self.publisher.lose(&batch);
            }
        }
    }
}
