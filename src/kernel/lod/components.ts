import { Mesh, nextCorner } from './mesh';
import { NONE } from './weld';

/** `nodes` has a point or a paint for each corner, and `nodeOf` for each vertex. Vertices that triangles connect get the same number. */
export function findComponents(mesh: Mesh, nodes: Int32Array, nodeOf: Int32Array): Int32Array {
  const parents = new Int32Array(mesh.valences.length);
  for (let node = 0; node < parents.length; node++) parents[node] = node;
  for (let corner = 0; corner < mesh.points.length; corner++) {
    if (mesh.points[corner] === NONE) continue;
    parents[findRoot(parents, nodes[nextCorner(corner)])] = findRoot(parents, nodes[corner]);
  }
  for (let node = 0; node < parents.length; node++) parents[node] = findRoot(parents, node);
  for (let vertex = 0; vertex < parents.length; vertex++) {
    if (nodeOf[vertex] !== NONE) parents[vertex] = parents[nodeOf[vertex]];
  }
  return parents;
}

function findRoot(parents: Int32Array, node: i32): i32 {
  let root = node;
  for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
  return root;
}
