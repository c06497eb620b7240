//! A lock that threads pass in the order of their turns, not of their arrival.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

pub(super) struct Turnstile<T> {
    state: Mutex<TurnState<T>>,
    moved: Condvar,
}

struct TurnState<T> {
    /// The turn that may pass now; `None` once closed.
    next: Option<u64>,
    value: T,
}

impl<T> Turnstile<T> {
    pub fn new(value: T) -> Self {
        let next = Some(0);
        Turnstile { state: Mutex::new(TurnState { next, value }), moved: Condvar::new() }
    }

    /// Runs `action` after those of all earlier turns, unless the turnstile closes first.
    pub fn pass<R>(&self, turn: u64, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        let mut state = self.wait_for(turn)?;
        let result = action(&mut state.value);
        self.leave(state, Some(turn + 1));
        Some(result)
    }

    /// Like [`pass`](Self::pass), but an error closes the turnstile.
    pub fn try_pass<E>(
        &self,
        turn: u64,
        action: impl FnOnce(&mut T) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(mut state) = self.wait_for(turn) else {
            return Ok(());
        };
        let result = action(&mut state.value);
        self.leave(state, result.is_ok().then_some(turn + 1));
        result
    }

    /// Sends away everyone who waits, now or later.
    pub fn close(&self) {
        let state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        self.leave(state, None);
    }

    fn wait_for(&self, turn: u64) -> Option<MutexGuard<'_, TurnState<T>>> {
        let too_early = |state: &mut TurnState<T>| state.next.is_some_and(|next| next != turn);
        let state = self.state.lock().ok()?;
        let state = self.moved.wait_while(state, too_early).ok()?;
        state.next.is_some().then_some(state)
    }

    fn leave(&self, mut state: MutexGuard<'_, TurnState<T>>, next: Option<u64>) {
        state.next = next;
        drop(state);
        self.moved.notify_all();
    }
}
