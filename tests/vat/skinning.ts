import { vec3 } from 'gl-matrix';
import { apply, combine } from '../support/math.ts';
import { triple } from './bench.ts';

const [VERTEX, NORMAL, BONES, WEIGHTS] = [0, 1, 10, 11];

/** Where linear skinning puts each vertex of a mesh, for the pose that the engine has given its skeleton. */
export function skin(skeleton, instance) {
  const [binds, mesh, placement] = [
    instance.get_skin() ?? instance.get_skin_reference().get_skin(),
    instance.get_mesh(),
    instance.get_global_transform(),
  ];
  const matrices = Array.from({ length: binds.get_bind_count() }, (_, bind) => {
    const name = binds.get_bind_name(bind);
    const pose = skeleton.get_bone_global_pose(name === '' ? binds.get_bind_bone(bind) : skeleton.find_bone(name));
    return combine(placement, combine(pose, binds.get_bind_pose(bind)));
  });
  const surfaces = Array.from({ length: mesh.get_surface_count() }, (_, surface) => mesh.surface_get_arrays(surface));
  return surfaces.flatMap((arrays) => {
    const count = arrays[VERTEX].length / 3;
    const width = arrays[BONES].length / count;
    const move = (point, vertex) => {
      const weights = arrays[WEIGHTS].subarray(vertex * width, (vertex + 1) * width);
      const total = weights.reduce((sum, weight) => sum + weight);
      const moved = (slot) => apply(matrices[arrays[BONES][vertex * width + slot]], point);
      return [...weights].reduce(
        (sum, weight, slot) => vec3.scaleAndAdd([], sum, moved(slot), weight / total),
        [0, 0, 0],
      );
    };
    return Array.from({ length: count }, (_, vertex) => ({
      position: move(triple(arrays[VERTEX], vertex), vertex),
      normal: vec3.sub([], move(triple(arrays[NORMAL], vertex), vertex), move([0, 0, 0], vertex)),
    }));
  });
}
