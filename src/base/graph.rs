//! Reachability and strongly connected components of a graph given as successor lists.
//! Both are linear and use an explicit stack.

/// Nodes by their distance from `roots`: the roots first, then their new successors, and so on.
pub fn layers(
    successors: &[Vec<usize>],
    roots: impl IntoIterator<Item = usize>,
) -> Vec<Vec<usize>> {
    let mut seen = vec![false; successors.len()];
    let mut is_new = |node: &usize| !std::mem::replace(&mut seen[*node], true);
    let mut layer: Vec<usize> = roots.into_iter().filter(&mut is_new).collect();
    let mut layers = Vec::new();
    while !layer.is_empty() {
        let next = layer.iter().flat_map(|&node| &successors[node]).copied();
        let next = next.filter(&mut is_new).collect();
        layers.push(std::mem::replace(&mut layer, next));
    }
    layers
}

/// For each node, whether some root leads to it.
pub fn reached(successors: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let (mut is_reached, mut open) = (vec![false; successors.len()], Vec::from_iter(roots));
    while let Some(node) = open.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            open.extend(&successors[node]);
        }
    }
    is_reached
}

/// The component of each node, by Tarjan's algorithm. No edge leads to a higher number.
pub fn components(successors: &[Vec<usize>]) -> Vec<usize> {
    const NONE: usize = usize::MAX;
    let size = successors.len();
    let (mut entered, mut lowest, mut component) =
        (vec![NONE; size], vec![0; size], vec![NONE; size]);
    let (mut clock, mut count) = (0, 0);
    let (mut open, mut path) = (Vec::new(), Vec::new());
    for root in 0..size {
        if entered[root] == NONE {
            path.push((root, 0));
        }
        while let Some((node, edge)) = path.pop() {
            if edge == 0 {
                (entered[node], lowest[node]) = (clock, clock);
                clock += 1;
                open.push(node);
            }
            if let Some(&next) = successors[node].get(edge) {
                path.push((node, edge + 1));
                if entered[next] == NONE {
                    path.push((next, 0));
                } else if component[next] == NONE {
                    lowest[node] = lowest[node].min(entered[next]);
                }
                continue;
            }
            if let Some(&(parent, _)) = path.last() {
                lowest[parent] = lowest[parent].min(lowest[node]);
            }
            if lowest[node] == entered[node] {
                while let Some(member) = open.pop() {
                    component[member] = count;
                    if member == node {
                        break;
                    }
                }
                count += 1;
            }
        }
    }
    component
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_join_cycles_and_number_successors_first() {
        let graph = [vec![1], vec![2, 3], vec![0], vec![4], vec![3], vec![5, 0]];
        assert_eq!(components(&graph), [1, 1, 1, 0, 0, 2]);
    }

    #[test]
    fn layers_hold_each_reachable_node_once() {
        let graph = [vec![1, 2], vec![2, 3], vec![0], vec![], vec![0]];
        assert_eq!(layers(&graph, [0]), [vec![0], vec![1, 2], vec![3]]);
    }
}
