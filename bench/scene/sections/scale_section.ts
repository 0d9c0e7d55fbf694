import { _FrameLayout } from '../../../src/data/frame_layout';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _ComputeRenderer } from '../../../src/render/compute/compute_renderer';
import { _GpuBuffers } from '../../../src/render/compute/gpu_buffers';
import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';
import { _Rehearsal } from '../rehearsal';
import { _Telescope } from '../telescope';

/** Ever larger crowds, each instance on its own clip and time, from one camera that has the largest wholly in view. */
export class _ScaleSection extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
  }

  async run(): Promise<unknown> {
    const steps: unknown[] = [];
    for (const count of [1000, 8000, 64000, _ScaleSection.LARGEST])
      steps.append(await this._measure(maxi(1000, count / this._meter.divisor), count === _ScaleSection.LARGEST));
    const device = RenderingServer.get_rendering_device() as RenderingDevice;
    return {
      joints: this._cast.rig.get_joint_names().size(),
      textureLimit: device.limit_get(RenderingDevice.LIMIT_MAX_TEXTURE_SIZE_2D),
      steps: steps,
    };
  }

  async _measure(count: int, is_largest: boolean): Promise<Dictionary> {
    const field: _Field = this._cast.create_field(count);
    field.look_from(Vector3(0.0, 350.0, 870.0));
    field.ground.hide();
    this._meter.root.add_child(field);
    await this._meter.skip_frames(4);
    const memory_before: float = this._meter.read_video_memory();
    const crowd: GatMultiMeshInstance3D = await _Rehearsal.add_crowd(this._meter, this._cast, field);
    await this._meter.skip_frames(2);
    const result: Dictionary = await this._meter.time_frames(3.0);
    result.set('videoBytes', this._meter.read_video_memory() - memory_before);
    result.merge(this._meter.count_drawn(crowd));
    this._note_sizes(crowd, result);
    if (is_largest) await this._compare_last(field, crowd);
    field.free();
    return result;
  }

  /**
   * Pictures of the last instances as they are drawn among all the others, and as a small crowd posed in full. A point has
   * no outline, so this is of meshes.
   */
  async _compare_last(field: _Field, crowd: GatMultiMeshInstance3D): Promise<void> {
    this._meter.save_picture('scale');
    await _Rehearsal.warm_up_meshes(this._meter, field, crowd);
    const first: int = field.count - _Telescope.INSTANCES;
    const telescope: _Telescope = new _Telescope(field, first);
    await this._meter.skip_frames(1);
    this._meter.save_image(telescope.take_picture(), 'scale-last');

    const few: GatMultiMeshInstance3D = this._cast.copy_exactly(crowd, first, _Telescope.INSTANCES, 0);
    crowd.free();
    field.add_child(few);
    await this._meter.warm_up(few);
    this._meter.save_image(telescope.take_picture(), 'scale-last-alone');
    telescope.release();
  }

  _note_sizes(crowd: GatMultiMeshInstance3D, result: Dictionary): void {
    const renderer = crowd._gat_renderer as _ComputeRenderer;
    let largest: int = 0;
    const buffers: _GpuBuffers = renderer.gpu.buffers;
    for (const size of buffers.sizes.slice(0, _FrameLayout.BINDING_JOINTS)) largest = maxi(largest, size);
    const device = RenderingServer.get_rendering_device() as RenderingDevice;
    for (const list of renderer._lists.multimeshes)
      largest = maxi(largest, device.buffer_get_data(RenderingServer.multimesh_get_buffer_rd_rid(list)).size());
    const joints: Texture2DRD = buffers.joint_texture;
    result.set('largestBufferBytes', largest);
    result.set('textureSide', maxi(joints.get_width(), joints.get_height()));
  }
}

export namespace _ScaleSection {
  export const LARGEST: int = 512000;
}
