// A thin limb ends as two triangles back to back. If their material draws both sides, they flicker through each other.
import { Mesh } from '../lod/mesh';
import { NONE, Weld } from '../lod/weld';
import { Albedos } from './albedo';
import { MergedMesh } from './merged';

/** For each corner of `mesh` but those of the second of such twins, its item of `corners`. */
export function dropTwins(mesh: MergedMesh, corners: Int32Array, albedos: Albedos): Int32Array {
  const welded = new Mesh(new Weld(mesh.toSource()));
  const points = welded.points;
  const kept = new Int32Array(corners.length);
  let count = 0;
  for (let first = 0; first < corners.length; first += 3) {
    const vertex = mesh.indices[first];
    if (points[first] !== NONE && albedos.isTwoSided(mesh.surfaces[vertex])) {
      const twin = welded.findTriangle(points[first], points[first + 2], points[first + 1]);
      if (twin !== NONE && twin < first && mesh.parts[mesh.indices[twin]] === mesh.parts[vertex]) continue;
    }
    for (let corner = first; corner < first + 3; corner++) kept[count++] = corners[corner];
  }
  return kept.subarray(0, count);
}
