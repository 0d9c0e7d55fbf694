import { _FrameLayout } from '../../data/frame_layout';
import { _OcclusionLayout } from '../../data/occlusion_layout';
import { _ComputePasses } from '../compute/compute_passes';
import { _GpuBuffers } from '../compute/gpu_buffers';
import { _GpuCrowd } from '../compute/gpu_crowd';
import { _DepthPyramid } from './depth_pyramid';
import { _LateLists } from './late_lists';

/**
 * A crowd's passes in the middle of a view. The opaque pass has drawn its lists by then, so they are filled again with the
 * late instances for the transparent pass, and afterwards with all, for the next view. Render thread only, but for its constructor.
 */
export class _GpuOcclusion extends RefCounted {
  _gpu: _GpuCrowd;
  _source: RDShaderFile = _ComputePasses.load_source('reveal');
  _lists!: _LateLists;
  _margin: float = 0.0;
  _was_tested: boolean = false;

  constructor(gpu: _GpuCrowd) {
    super();
    this._gpu = gpu;
  }

  /** Call before the crowd's own passes. `margin` is its extra_cull_margin. */
  begin_frame(lists: _LateLists, margin: float, is_cut: boolean): void {
    let mode: int = _DepthPyramid.precedes_shadows
      ? _OcclusionLayout.OCCLUSION_WITHHOLDS_SHADOWS
      : _OcclusionLayout.OCCLUSION_WITHHOLDS;
    // A frame that no view drew has left everybody unseen.
    if (is_cut || !this._was_tested) mode = _OcclusionLayout.OCCLUSION_TESTS;
    this._gpu.occlusion = Vector2i(mode, lists.exempt_attachments);
    this._lists = lists;
    this._margin = margin;
    this._was_tested = false;
  }

  begin_view(): void {
    if (this._gpu.has_stopped) return;
    const buffers: _GpuBuffers = this._gpu.buffers;
    buffers.device.buffer_copy(
      buffers.rids[_FrameLayout.BINDING_COUNTERS],
      buffers.rids[_FrameLayout.BINDING_EARLY_COUNTERS],
      0,
      0,
      buffers.sizes.get(_FrameLayout.BINDING_EARLY_COUNTERS),
    );
    this._was_tested = true;
  }

  /** `projection` takes an offset from `eye`, in the world, to the clip space of the pyramid's view. */
  test(pyramid: _DepthPyramid, projection: Projection, eye: Vector3): void {
    const gpu: _GpuCrowd = this._gpu;
    if (gpu.has_stopped) return;
    const device: RenderingDevice = gpu.buffers.device;
    const constants: PackedByteArray = gpu.describe_cull().to_byte_array();
    const place: Vector4 = Vector4(eye.x, eye.y, eye.z, this._margin);
    const floats: PackedFloat32Array = PackedFloat32Array();
    for (const part of [projection.x, projection.y, projection.z, projection.w, place])
      floats.append_array([part.x, part.y, part.z, part.w]);
    constants.append_array(floats.to_byte_array());
    constants.append_array(PackedInt32Array([pyramid.size.x, pyramid.size.y, 0, 0]).to_byte_array());
    const list: int = device.compute_list_begin();
    device.compute_list_bind_compute_pipeline(list, _ComputePasses.get_pipeline(device, this._source, gpu.uses));
    device.compute_list_bind_uniform_set(list, gpu.get_set(_ComputePasses.get_shader(device, this._source)), 0);
    pyramid.attach(list, this._source, 1);
    device.compute_list_set_push_constant(list, constants, constants.size());
    gpu.dispatch_instances(list);
    device.compute_list_end();
  }

  /** Call after the tests of all eyes. */
  pose_late(): void {
    if (this._gpu.has_stopped) return;
    const list: int = this._gpu.buffers.device.compute_list_begin();
    this._gpu.pose(list, _FrameLayout.COUNTER_LATE_POSES);
    if (this._gpu.occlusion.x === _OcclusionLayout.OCCLUSION_WITHHOLDS_SHADOWS)
      this._gpu.fill(list, this._lists.shadows, _OcclusionLayout.FILL_RESTORE, this._lists.blended);
    this._gpu.buffers.device.compute_list_end();
  }

  show_late(): void {
    this._fill_colors(_OcclusionLayout.FILL_LATE);
  }

  end_view(): void {
    this._fill_colors(_OcclusionLayout.FILL_RESTORE);
    if (!this._gpu.has_stopped) this._gpu.request_counts();
  }

  _fill_colors(purpose: int): void {
    if (this._gpu.has_stopped) return;
    const list: int = this._gpu.buffers.device.compute_list_begin();
    this._gpu.fill(list, this._lists.colors, purpose, this._lists.blended);
    this._gpu.buffers.device.compute_list_end();
  }
}
