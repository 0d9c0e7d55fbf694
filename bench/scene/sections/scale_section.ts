import { _FrameLayout } from '../../../src/data/frame_layout';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _ComputeRenderer } from '../../../src/render/compute/compute_renderer';
import { _GpuBuffers } from '../../../src/render/compute/gpu_buffers';
import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';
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
    for (const count of [1000, 8000, 64000, _ScaleSection.LARGEST]) steps.append(await this._measure(count));
    const device = RenderingServer.get_rendering_device() as RenderingDevice;
    return {
      joints: this._cast.rig.get_joint_names().size(),
      textureLimit: device.limit_get(RenderingDevice.LIMIT_MAX_TEXTURE_SIZE_2D),
      steps: steps,
    };
  }

  async _measure(count: int): Promise<Dictionary> {
    const field: _Field = this._cast.create_field(count);
    field.look_from(Vector3(0.0, 350.0, 870.0));
    field.ground.hide();
    this._meter.root.add_child(field);
    await this._meter.skip_frames(4);
    const memory_before: float = this._read_video_memory();
    const crowd: GatMultiMeshInstance3D = this._cast.autoplay_crowd(this._cast.create_crowd(field));
    await this._warm_up(field, crowd);
    await this._meter.skip_frames(2);
    const result: Dictionary = await this._meter.time_frames(3.0);
    result.set('count', count);
    result.set('videoBytes', this._read_video_memory() - memory_before);
    result.set('drawn', crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_INSTANCES));
    this._note_sizes(crowd, result);
    if (count === _ScaleSection.LARGEST) await this._compare_last(field, crowd);
    field.free();
    return result;
  }

  /** Without drawing, which takes a software driver seconds a frame. */
  async _warm_up(field: _Field, crowd: GatMultiMeshInstance3D): Promise<void> {
    crowd.custom_aabb = field.find_unseen_box();
    field.add_child(crowd);
    await this._meter.skip_frames(_Meter.CROWD_WARM_UP);
    crowd.custom_aabb = AABB();
  }

  /** Pictures of the last instances as they are drawn among all the others, and as a small crowd posed in full. */
  async _compare_last(field: _Field, crowd: GatMultiMeshInstance3D): Promise<void> {
    const first: int = field.count - _Telescope.INSTANCES;
    const telescope: _Telescope = new _Telescope(field, first);
    await this._meter.skip_frames(1);
    this._meter.save_picture('scale');
    this._meter.save_image(telescope.take_picture(), 'scale-last');

    const few: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    few.character = crowd.character;
    few.instance_count = _Telescope.INSTANCES;
    few.active = false;
    few.animation_lod_enabled = false;
    few.pose_sharing_distance = 0.0;
    for (const id of range(few.instance_count)) {
      few.set_instance_transform(id, field.place(first + id));
      few.play(id, crowd.get_current_clip(first + id));
      few.seek(id, crowd.get_current_animation_position(first + id));
    }
    crowd.free();
    await this._warm_up(field, few);
    await this._meter.skip_frames(2);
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

  // By the engine's count, not the crowd's own.
  _read_video_memory(): float {
    const buffers: float = Performance.get_monitor(Performance.RENDER_BUFFER_MEM_USED);
    return buffers + Performance.get_monitor(Performance.RENDER_TEXTURE_MEM_USED);
  }
}

export namespace _ScaleSection {
  export const LARGEST: int = 512000;
}
