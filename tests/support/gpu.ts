// Reads back what the compute passes wrote in the last frame.
import { quat2, vec3 } from 'gl-matrix';
import { readLayout } from '../../tools/build/layouts.ts';
import { apply, combine, distance, fromRows, place } from './math.ts';

const LAYOUT = readLayout('frame_layout');

export class GpuState {
  constructor(godot, crowd) {
    this.crowd = crowd;
    this.device = godot.singleton('RenderingServer').get_rendering_device();
    this.rids = crowd.get('_gat_renderer').get('gpu').get('buffers').get('rids');
    this.plan = this.words(LAYOUT.BINDING_PLAN);
    this.counters = this.words(LAYOUT.BINDING_COUNTERS);
  }

  words(binding) {
    return new Int32Array(this.device.buffer_get_data(this.rids[binding]).buffer);
  }

  get poseCount() {
    return this.counters[LAYOUT.COUNTER_POSES];
  }

  /** The ids in each colour list, finest first, or in each shadow list. With `part` 1, their rows of the joint texture. */
  lists({ shadows = false, body = 0, part = 0 } = {}) {
    const items = this.words(LAYOUT.BINDING_ITEMS);
    const [first, levels] = [LAYOUT.BODY_FIRST_LIST, LAYOUT.BODY_LEVEL_COUNT].map(
      (word) => this.plan[LAYOUT.PLAN_BODIES + body * LAYOUT.BODY_WORDS + word],
    );
    return Array.from({ length: levels }, (_, level) => {
      const list = first + level + (shadows ? levels : 0);
      const value = (word) => this.plan[this.plan[LAYOUT.PLAN_LISTS_ADDRESS] + list * LAYOUT.LIST_WORDS + word];
      const length = Math.min(this.counters[LAYOUT.COUNTER_LISTS + list], value(LAYOUT.LIST_CAPACITY));
      return Array.from({ length }, (_, place) => items[(value(LAYOUT.LIST_FIRST_ITEM) + place) * 2 + part]);
    });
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

  /** The instances whose own poses were evaluated. */
  posed() {
    const jobs = this.words(LAYOUT.BINDING_JOBS);
    return Array.from({ length: this.poseCount }, (_, job) => jobs[job * LAYOUT.JOB_WORDS + 1]).filter((id) => id >= 0);
  }

  /** Each bind's transform in an instance's row of the joint texture. */
  skinTransforms(id) {
    this.texture ??= new Float32Array(this.device.texture_get_data(this.rids[LAYOUT.BINDING_JOINTS], 0).buffer);
    const [poseTexels, perLine, firstLine] = [
      LAYOUT.PLAN_POSE_TEXELS,
      LAYOUT.PLAN_POSES_PER_LINE,
      LAYOUT.PLAN_FIRST_POSE_LINE,
    ].map((word) => this.plan[word]);
    const plan = this.crowd.get('_gat_renderer').get('plan');
    const [texels, [width]] = [plan.get('texels_per_bind'), plan.get('texture_size')];
    const row = this.rowOf(id);
    const start = ((firstLine + Math.floor(row / perLine)) * width + (row % perLine) * poseTexels) * 4;
    return Array.from({ length: poseTexels / texels }, (_, bind) => {
      const values = this.texture.slice(start + bind * texels * 4, start + (bind + 1) * texels * 4);
      if (texels !== LAYOUT.TEXELS_DUAL_QUATERNION) return fromRows(values);
      return place(quat2.getTranslation([], values), values.slice(0, 4));
    });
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
