import { quat2, vec3 } from 'gl-matrix';
import { readLayout } from '../../tools/build/layouts.ts';
import { apply, combine, distance, fromRows, place } from './math.ts';

export const LAYOUT = readLayout('frame_layout');

/** What a crowd's last frame drew. A back end's subclass has `lists` and `skinTransforms`. */
export class DrawnState {
  constructor(crowd) {
    this.crowd = crowd;
    this.renderer = crowd.get('_gat_renderer');
    this.texels = this.renderer.get('_texels');
  }

  drawn(options) {
    return this.lists(options)
      .flat()
      .sort((a, b) => a - b);
  }

  rowOf(id) {
    this.rows ??= new Map(
      [false, true].flatMap((shadows) => {
        const rows = this.lists({ shadows, part: 1 }).flat();
        return this.lists({ shadows })
          .flat()
          .map((listed, place) => [listed, rows[place]]);
      }),
    );
    if (!this.rows.has(id)) throw new Error(`Instance ${id} was not drawn.`);
    return this.rows.get(id);
  }

  decodeBind(values) {
    if (this.texels !== LAYOUT.TEXELS_DUAL_QUATERNION) return fromRows(values);
    return place(quat2.getTranslation([], values), values.slice(0, 4));
  }

  /** The farthest that the GPU puts a bind's skin from where the CPU's joint query puts it, in metres. */
  disagreement(id = 0) {
    const character = this.crowd.get('character');
    const [joints, matrices] = ['_bind_joints', '_bind_matrices'].map((name) => character.get(name));
    const bounds = character.get_lod_mesh(0).get_aabb();
    const corners = [
      [0, 0, 0],
      [1, 1, 0],
      [1, 0, 1],
      [0, 1, 1],
    ].map((corner) => vec3.add([], bounds.slice(0, 3), vec3.multiply([], bounds.slice(3), corner)));
    const placement = this.crowd.get_instance_transform(id);
    const distances = this.skinTransforms(id)
      .slice(0, joints.length)
      .flatMap((skin, bind) => {
        const expected = combine(
          this.crowd.get_joint_transform(id, joints[bind]),
          fromRows(matrices.subarray(bind * 12)),
        );
        return corners.map((corner) => distance(apply(combine(placement, skin), corner), apply(expected, corner)));
      });
    return Math.max(...distances);
  }
}
