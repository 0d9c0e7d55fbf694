// Reads back what the compute passes wrote in the last frame.
import { DrawnState, LAYOUT } from './drawn-state.ts';
import { RasterState } from './raster.ts';

/** For a test that runs on every renderer. */
export function readDrawn(godot, crowd) {
  return new (godot.hasCompute ? GpuState : RasterState)(godot, crowd);
}

export class GpuState extends DrawnState {
  constructor(godot, crowd) {
    super(crowd);
    this.device = godot.singleton('RenderingServer').get_rendering_device();
    this.rids = this.renderer.get('gpu').get('buffers').get('rids');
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
    const [texels, [width]] = [this.texels, this.renderer.get('plan').get('texture_size')];
    const row = this.rowOf(id);
    const start = ((firstLine + Math.floor(row / perLine)) * width + (row % perLine) * poseTexels) * 4;
    return Array.from({ length: poseTexels / texels }, (_, bind) =>
      this.decodeBind(this.texture.slice(start + bind * texels * 4, start + (bind + 1) * texels * 4)),
    );
  }
}
