//! Undo and redo.

const MOST_STEPS: usize = 200;

#[derive(Default)]
pub(crate) struct History<T> {
    states: Vec<T>,
    /// The index of the one in force.
    now: usize,
}

impl<T: Clone + PartialEq> History<T> {
    /// Makes `state` a step, unless it is the one in force. What was undone is then gone, and so is
    /// the step before, if `replaces` says so of it.
    pub fn record(&mut self, state: T, replaces: impl FnOnce(&T) -> bool) {
        if self.states.get(self.now) != Some(&state) {
            self.states.truncate(self.now + 1);
            self.states.pop_if(|before| replaces(before));
            self.states.push(state);
            self.states.drain(..self.states.len().saturating_sub(MOST_STEPS + 1));
            self.now = self.states.len() - 1;
        }
    }

    /// `by` is -1 for undo and 1 for redo.
    pub fn can_step(&self, by: isize) -> bool {
        self.now.checked_add_signed(by).is_some_and(|index| index < self.states.len())
    }

    pub fn step(&mut self, by: isize) -> Option<&mut T> {
        self.now = self.now.checked_add_signed(by).filter(|_| self.can_step(by))?;
        self.states.get_mut(self.now)
    }
}

#[test]
fn a_new_step_replaces_what_was_undone() {
    let mut history = History::default();
    [1, 2, 2, 3].into_iter().for_each(|state| history.record(state, |_| false));
    let steps = [1, -1, -1, -1, 1].map(|by| history.step(by).copied());
    assert_eq!(steps, [None, Some(2), Some(1), None, Some(2)]);
    history.record(4, |_| false);
    history.record(5, |before| *before == 4);
    assert_eq!([1, -1].map(|by| history.step(by).copied()), [None, Some(2)]);
}
