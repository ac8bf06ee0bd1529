//! Joining items into groups.

/// For each of `count` items, the one that stands for all that the pairs connect it to: an item
/// that `is_kept` if there is one, else the least. Two kept items are never joined.
pub(crate) fn representatives(
    count: usize,
    pairs: impl Iterator<Item = [usize; 2]>,
    is_kept: impl Fn(usize) -> bool,
) -> Vec<usize> {
    let mut parents: Vec<_> = (0..count).collect();
    let root = |parents: &mut [usize], mut item: usize| {
        while parents[item] != item {
            parents[item] = parents[parents[item]];
            item = parents[item];
        }
        item
    };
    for pair in pairs {
        let mut roots = pair.map(|item| root(&mut parents, item));
        roots.sort_by_key(|&item| (!is_kept(item), item));
        if !is_kept(roots[1]) {
            parents[roots[1]] = roots[0];
        }
    }
    (0..count).map(|item| root(&mut parents, item)).collect()
}
