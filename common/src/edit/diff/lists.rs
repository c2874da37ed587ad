//! The changes in a list, whose items may have come, gone and moved.

use super::{Differ, Place};
use crate::Result;
use crate::edit::matching::{Origins, agrees, align, by_content, by_position};
use crate::edit::outline::Node;
use crate::edit::plan::{Fragment, Slot};

impl<'o> Differ<'_, 'o> {
    /// Says whether the file has an item for each of the old ones.
    pub(super) fn list(&mut self, place: Place<'o>) -> Result<bool> {
        let [file, old, new] =
            [place.file, place.old, place.new].map(|list| Vec::from_iter(list.children()));
        let mut origins = by_content(self.syntax, &old, &new);
        let Some(homes) = self.homes(&file, &old, &new, &origins) else {
            return Ok(false);
        };
        let is_set = self.is_set(place, &origins, &homes);
        if !is_set {
            by_position(&mut origins, old.len());
        }

        // Items that the Rust type has passed over stay, like unknown keys.
        let mut is_removed = vec![false; file.len()];
        homes.iter().for_each(|&home| is_removed[home] = true);
        let mut slots = Vec::with_capacity(new.len());
        let mut model = file.first().copied();
        for (&new, &origin) in new.iter().zip(&origins) {
            let Some(from) = origin else {
                let model = if is_set { file.last().copied() } else { model };
                let manner = self.manner(self.effort(new, place.effort));
                slots.push((None, Slot::New(Fragment::new(new, model, manner))));
                continue;
            };
            let home = homes[from];
            (is_removed[home], model) = (false, Some(file[home]));
            slots.push((Some(home), Slot::Old(file[home])));
            self.value(Place { file: file[home], old: old[from], new, ..place })?;
        }
        if is_set {
            slots.sort_by_key(|&(home, _)| home.unwrap_or(usize::MAX));
        }
        if !slots.iter().map(|&(home, _)| home).eq((0..file.len()).map(Some)) {
            let removed = file.iter().zip(&is_removed).filter(|&(_, &is_removed)| is_removed);
            removed.for_each(|(&item, _)| self.plan.remove(item));
            self.plan.arrange(place.file, with_unread(slots, &file, &is_removed));
        }
        Ok(true)
    }

    /// The position in the file of each old item.
    fn homes(
        &self,
        file: &[Node<'o>],
        old: &[Node<'o>],
        new: &[Node<'o>],
        origins: &Origins,
    ) -> Option<Vec<usize>> {
        // Where nothing has moved, only the items that have changed need to be where they seem.
        let is_in_place = |at: usize| {
            origins[at].is_none_or(|from| from == at)
                && (self.is_unchanged(old[at], new[at]) || agrees(self.syntax, old[at], file[at]))
        };
        let is_plain = file.len() == old.len()
            && old.len() == new.len()
            && origins.iter().all(Option::is_some)
            && (0..new.len()).all(is_in_place);
        if is_plain || self.findings.is_none() {
            return Some((0..old.len()).collect());
        }
        align(self.syntax, old, file).into_iter().collect()
    }

    /// Whether the order of the items is the Rust type's own, and means nothing.
    fn is_set(&self, place: Place<'o>, origins: &Origins, homes: &[usize]) -> bool {
        let is_reordered = !origins.iter().flatten().is_sorted();
        if !homes.is_sorted() && !is_reordered {
            return true;
        }
        // Asking is costly, and items that only go, or only come at the end, need no answer.
        let kept = origins.iter().flatten().count();
        let is_at_end = origins[..kept].iter().all(Option::is_some);
        let needs_no_answer = kept == origins.len() || (is_at_end && kept == homes.len());
        let longer = if place.old.count() > place.new.count() { place.old } else { place.new };
        (is_reordered || !needs_no_answer) && self.is_shuffled(longer)
    }
}

/// Puts each item of the `file` that is neither removed nor in `slots` after the one that it follows.
fn with_unread<'o>(
    slots: Vec<(Option<usize>, Slot<'o>)>,
    file: &[Node<'o>],
    is_removed: &[bool],
) -> Vec<Slot<'o>> {
    let mut is_placed = vec![false; file.len()];
    slots.iter().filter_map(|&(home, _)| home).for_each(|home| is_placed[home] = true);
    let unread_from = |first: usize| {
        let run = (first..file.len()).take_while(|&at| !is_placed[at]);
        run.filter(|&at| !is_removed[at]).map(|at| Slot::Old(file[at]))
    };
    let mut all = Vec::from_iter(unread_from(0));
    for (home, slot) in slots {
        all.push(slot);
        all.extend(home.into_iter().flat_map(|home| unread_from(home + 1)));
    }
    all
}
