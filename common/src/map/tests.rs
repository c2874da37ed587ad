//! The map against a plain list of pairs, under random sequences of changes.

use std::panic::{AssertUnwindSafe, catch_unwind};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Entry, Map, hash};

/// Few enough that keys recur, and enough that a map gains and loses its index.
const KEYS: u8 = 64;

type Model = Vec<(u8, u32)>;

#[derive(Clone, Debug)]
enum Change {
    Insert(u8),
    InsertFrom(u8),
    Remove(u8),
    RemoveFirst(usize),
    RemoveLast(usize),
    Count(u8),
    Toggle(u8),
    Replace(u8),
    DropMultiples(u8),
    IncreaseAll,
    Clear,
}

fn changes() -> impl Strategy<Value = Vec<Change>> {
    let change = prop_oneof![
        6 => (0..KEYS).prop_map(Change::Insert),
        2 => (0..KEYS).prop_map(Change::InsertFrom),
        20 => (0..KEYS).prop_map(Change::Remove),
        2 => (0..30_usize).prop_map(Change::RemoveFirst),
        2 => (0..30_usize).prop_map(Change::RemoveLast),
        4 => (0..KEYS).prop_map(Change::Count),
        6 => (0..KEYS).prop_map(Change::Toggle),
        2 => (0..KEYS).prop_map(Change::Replace),
        1 => (1..8_u8).prop_map(Change::DropMultiples),
        1 => Just(Change::IncreaseAll),
        1 => Just(Change::Clear),
    ];
    prop::collection::vec(change, 0..120)
}

/// Makes `change` to both. A value that it adds is `fresh`.
fn apply(change: &Change, fresh: u32, map: &mut Map<u8, u32>, model: &mut Model) {
    let position = |model: &Model, key| model.iter().position(|(known, _)| *known == key);
    let insert = |model: &mut Model, key| match position(model, key) {
        Some(at) => Some(std::mem::replace(&mut model[at].1, fresh)),
        None => {
            model.push((key, fresh));
            None
        }
    };
    let remove = |model: &mut Model, key| position(model, key).map(|at| model.remove(at).1);
    match *change {
        Change::Insert(key) => assert_eq!(map.insert(key, fresh), insert(model, key)),
        Change::InsertFrom(first) => {
            map.extend((first..KEYS).map(|key| (key, fresh)));
            (first..KEYS).for_each(|key| _ = insert(model, key));
        }
        Change::Remove(key) => assert_eq!(map.remove(&key), remove(model, key)),
        Change::RemoveFirst(count) => {
            for (key, value) in model.drain(..count.min(model.len())) {
                assert_eq!(map.keys().next(), Some(&key));
                assert_eq!(map.remove(&key), Some(value));
            }
        }
        Change::RemoveLast(count) => {
            for (key, value) in model.drain(model.len().saturating_sub(count)..).rev() {
                assert_eq!(map.keys().next_back(), Some(&key));
                assert_eq!(map.remove(&key), Some(value));
            }
        }
        Change::Count(key) => {
            map.entry(key).and_modify(|value| *value += 1).or_default();
            match position(model, key) {
                Some(at) => model[at].1 += 1,
                None => model.push((key, 0)),
            }
        }
        Change::Toggle(key) => match map.entry(key) {
            Entry::Occupied(entry) => assert_eq!(Some(entry.remove()), remove(model, key)),
            Entry::Vacant(entry) => {
                assert_eq!((*entry.insert(fresh), insert(model, key)), (fresh, None));
            }
        },
        Change::Replace(key) => {
            let mut entry = map.entry(key);
            assert_eq!(*entry.key(), key);
            let old = match &mut entry {
                Entry::Occupied(entry) => Some((*entry.get(), entry.insert(fresh))),
                Entry::Vacant(_) => None,
            };
            assert_eq!(old, insert(model, key).map(|old| (old, old)));
            assert_eq!(*entry.or_insert(fresh), fresh);
        }
        Change::DropMultiples(factor) => {
            let mut visited = Vec::new();
            map.retain(|key, value| {
                visited.push((*key, *value));
                key % factor != 0
            });
            assert_eq!(visited, *model);
            model.retain(|(key, _)| key % factor != 0);
        }
        Change::IncreaseAll => {
            map.values_mut().for_each(|value| *value += 1);
            map.iter_mut().rev().for_each(|(key, value)| *value += u32::from(*key));
            model.iter_mut().for_each(|(key, value)| *value += 1 + u32::from(*key));
        }
        Change::Clear => {
            map.clear();
            model.clear();
        }
    }
}

fn assert_same(map: &Map<u8, u32>, model: &Model) {
    assert_eq!((map.len(), map.iter().len()), (model.len(), model.len()));
    assert_eq!(map.iter().map(|(key, value)| (*key, *value)).collect::<Model>(), *model);
    assert!(map.values().rev().eq(model.iter().rev().map(|(_, value)| value)));
    let mut by_key = [None; KEYS as usize];
    model.iter().for_each(|(key, value)| by_key[usize::from(*key)] = Some(value));
    assert!((0..KEYS).map(|key| map.get(&key)).eq(by_key));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn behaves_as_a_list_of_pairs(changes in changes()) {
        let (mut map, mut model) = (Map::new(), Model::new());
        for (fresh, change) in (0..).zip(&changes) {
            apply(change, fresh, &mut map, &mut model);
            assert_same(&map, &model);
        }
        let mut reversed: Map<u8, u32> = model.iter().rev().copied().collect();
        assert_eq!((&map, hash(&map)), (&reversed, hash(&reversed)));
        *reversed.entry(0).or_default() += 1;
        assert_ne!(map, reversed);
        assert!(map.clone().into_keys().eq(model.iter().map(|(key, _)| *key)));
        assert_eq!(map.into_iter().collect::<Model>(), model);
    }
}

#[test]
fn a_panic_in_retain_leaves_the_entries_that_were_not_removed() {
    let mut map: Map<u8, u32> = (0..40).map(|key| (key, 0)).collect();
    map.remove(&30);
    let retain = || map.retain(|key, _| if *key == 5 { panic!("stop") } else { false });
    assert!(catch_unwind(AssertUnwindSafe(retain)).is_err());
    map.insert(40, 0);
    assert_same(&map, &(5..=40).filter(|key| *key != 30).map(|key| (key, 0)).collect());
}
