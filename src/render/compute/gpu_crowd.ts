import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _OcclusionLayout } from '../../data/occlusion_layout';
import { _RenderInfo } from '../render_info';
import { _Upload } from '../upload';
import { _UploadBatch } from '../upload_batch';
import { _ComputePasses } from './compute_passes';
import { _DrawPlan } from './draw_plan';
import { _GpuBuffers } from './gpu_buffers';
import { _GpuGrid } from './gpu_grid';
import { _GpuRig } from './gpu_rig';
import { _GpuScatter } from './gpu_scatter';

/** Allocates a crowd's buffers by its plan, and runs the dispatches of its frame. Render thread only, but for `queue`. */
export class _GpuCrowd extends RefCounted {
  buffers: _GpuBuffers = new _GpuBuffers();
  info!: _RenderInfo;
  /** The layout's USES_ flags. */
  uses: int = 0;
  /** This frame's OCCLUSION_ mode, and the bits of the attachments that no wall hides. */
  occlusion: Vector2i = Vector2i.ZERO;
  has_stopped: boolean = false;
  _grid: _GpuGrid = new _GpuGrid(this.buffers);
  _plan: _DrawPlan | null = null;
  _multimeshes: RID[] = [];
  _commands: RID[] = [];
  _witnesses: RID[] = [];
  _idle_dispatches: PackedByteArray = PackedByteArray();
  _frame_number: int = 1;

  /** Runs one of the other methods on the render thread. A lambda, unlike a method's Callable, keeps this alive. */
  queue(work: Callable): void {
    if (RenderingServer.is_on_render_thread()) work.call();
    else RenderingServer.call_on_render_thread(() => this._run(work));
  }

  _run(work: Callable): void {
    work.call();
  }

  start(sources: RDShaderFile[], flags: int): void {
    _ComputePasses.acquire(this.buffers.device, sources);
    this.buffers.resize(_FrameLayout.BINDING_GOALS, _FrameLayout.GOAL_WORDS);
    this.buffers.resize(_FrameLayout.BINDING_SCATTERED, 1);
    this.specialize(flags);
  }

  specialize(flags: int): void {
    this.uses = flags;
    this.buffers.pipelines = _ComputePasses.list_pipelines(this.buffers.device, flags);
  }

  /** Call once the MultiMeshes are freed. */
  stop(): void {
    this.has_stopped = true;
    this.buffers.release();
    for (const list of range(this._commands.size())) this._free_commands(list);
    _ComputePasses.release(this.buffers.device);
  }

  /** Call once the MultiMeshes that were replaced are freed. With a new capacity, upload every instance afterwards. */
  allocate(plan: _DrawPlan, multimeshes: RID[]): void {
    const buffers: _GpuBuffers = this.buffers;
    const old: _DrawPlan | null = this._plan;
    this._plan = plan;
    this._adopt_lists(multimeshes);
    const dispatches: PackedInt32Array = PackedInt32Array();
    // A fill always runs one group, to write a count of zero.
    for (const counter of range(plan.least_rooms.size()))
      dispatches.append_array([int(counter >= _FrameLayout.COUNTER_LISTS), 1, 1]);
    this._idle_dispatches = dispatches.to_byte_array();
    buffers.resize(_FrameLayout.BINDING_DISPATCHES, dispatches.size());
    buffers.resize(_FrameLayout.BINDING_COUNTERS, plan.least_rooms.size() + plan.slots);
    buffers.resize(_FrameLayout.BINDING_EARLY_COUNTERS, plan.has_occlusion ? plan.least_rooms.size() : 1);
    buffers.resize(_FrameLayout.BINDING_ITEMS, plan.item_count * _FrameLayout.ITEM_WORDS);
    buffers.upload(new _Upload(_FrameLayout.BINDING_PLAN, 0, plan.words.to_byte_array()));
    if (old === null || old.capacity !== plan.capacity) this._allocate_instances(plan.capacity);
    else if (
      old.texture_size === plan.texture_size &&
      old.own_rows === plan.own_rows &&
      old.shared_rows === plan.shared_rows &&
      old.has_motion === plan.has_motion &&
      old.has_occlusion === plan.has_occlusion &&
      old.dress.texels === plan.dress.texels
    )
      return;
    buffers.resize(_FrameLayout.BINDING_JOBS, (plan.shared_rows + plan.own_rows) * _FrameLayout.JOB_WORDS);
    buffers.resize(_FrameLayout.BINDING_CACHE, plan.count_cache_words());
    buffers.resize_texture(plan.texture_size, plan.has_motion);
    this.forget_poses();
  }

  /** The grid's boxes hold the skin's reach. */
  forget_boxes(): void {
    this._grid.note_all_moved();
  }

  /** Has every pose evaluated anew. */
  forget_poses(): void {
    this.buffers.clear(_FrameLayout.BINDING_CACHE);
  }

  /** Call after frames without a run, so that the last run does not pass for the frame before. */
  skip_frame(): void {
    this._frame_number += 1;
  }

  /** `writer`, if it is valid, is the user's own for the transforms of `count` instances. `is_tested` is for occlusion culling. */
  run_frame(uploads: _UploadBatch, writer: Callable, count: int, is_tested: boolean): void {
    if (!is_tested) this.occlusion = Vector2i.ZERO;
    const buffers: _GpuBuffers = this.buffers;
    const device: RenderingDevice = buffers.device;
    this._upload(uploads);
    if (writer.is_valid()) {
      writer.call(device, buffers.rids[_FrameLayout.BINDING_TRANSFORMS], count);
      this._grid.note_move(0, count);
    }
    if (buffers.sets.is_empty()) this._create_sets();
    device.buffer_update(
      buffers.rids[_FrameLayout.BINDING_DISPATCHES],
      0,
      this._idle_dispatches.size(),
      this._idle_dispatches,
    );
    buffers.clear(_FrameLayout.BINDING_COUNTERS);
    buffers.keep_last_joints();
    this._frame_number += 1;
    if (this._grid.is_used) this._grid.choose_chunks();
    this._cull();
    // One list cannot both write a buffer and take its dispatch sizes from it.
    this._pose_and_fill();
    // The counts of a frame that withholds are whole only after a view.
    if (this.occlusion.x < _OcclusionLayout.OCCLUSION_WITHHOLDS) this.request_counts();
  }

  request_counts(): void {
    const counters: RID = this.buffers.rids[_FrameLayout.BINDING_COUNTERS];
    this.info.request_counts(this.buffers.device, counters, (this._plan as _DrawPlan).list_capacities);
  }

  /** The settings of shaders/parts/listing.inc. */
  describe_cull(): PackedInt32Array {
    return PackedInt32Array([this._frame_number, int(this._grid.is_used), this.occlusion.x, this.occlusion.y]);
  }

  /** For a pass that takes the cull's buffers. */
  get_set(shader: RID): RID {
    const sets: Dictionary<RID, RID> = this.buffers.further_sets;
    if (!sets.has(shader)) sets.set(shader, this.buffers.create_shader_set(shader, this._list_buffers()));
    return sets.get(shader);
  }

  /** A thread for each instance that may be needed, in an open compute list. */
  dispatch_instances(list: int): void {
    const buffers: _GpuBuffers = this.buffers;
    if (this._grid.is_used)
      buffers.device.compute_list_dispatch_indirect(list, buffers.rids[_FrameLayout.BINDING_GRID_DISPATCH], 0);
    else buffers.dispatch(list, (this._plan as _DrawPlan).capacity);
  }

  /** Runs the jobs that `counter` has counted. */
  pose(list: int, counter: int): void {
    const buffers: _GpuBuffers = this.buffers;
    buffers.begin_pass(list, _ComputePasses.POSE);
    buffers.push(list, (this._plan as _DrawPlan).texels_per_bind, counter);
    buffers.device.compute_list_dispatch_indirect(list, buffers.rids[_FrameLayout.BINDING_DISPATCHES], counter * 12);
  }

  /** Writes the MultiMeshes of the lists in `numbers`. `blended` is by list, and only a late fill needs it. */
  fill(list: int, numbers: PackedInt32Array, purpose: int, blended: PackedInt32Array): void {
    const buffers: _GpuBuffers = this.buffers;
    const device: RenderingDevice = buffers.device;
    const dispatches: RID = buffers.rids[_FrameLayout.BINDING_DISPATCHES];
    device.compute_list_bind_compute_pipeline(list, buffers.pipelines[_ComputePasses.FILL]);
    for (const number of numbers) {
      if (!this._multimeshes[number].is_valid()) continue;
      device.compute_list_bind_uniform_set(list, buffers.sets[_ComputePasses.FILL + number], 0);
      buffers.push(list, number, purpose, purpose === _OcclusionLayout.FILL_LATE ? blended[number] : 0);
      device.compute_list_dispatch_indirect(list, dispatches, (_FrameLayout.COUNTER_LISTS + number) * 12);
    }
  }

  _cull(): void {
    const buffers: _GpuBuffers = this.buffers;
    const list: int = buffers.device.compute_list_begin();
    buffers.begin_pass(list, _ComputePasses.SWEEP);
    buffers.push(list, this._frame_number);
    buffers.dispatch(list, (this._plan as _DrawPlan).own_rows);
    buffers.device.compute_list_add_barrier(list);
    buffers.begin_pass(list, _ComputePasses.CULL);
    buffers.device.compute_list_set_push_constant(list, this.describe_cull().to_byte_array(), 16);
    this.dispatch_instances(list);
    buffers.device.compute_list_end();
  }

  _pose_and_fill(): void {
    const list: int = this.buffers.device.compute_list_begin();
    this.pose(list, _FrameLayout.COUNTER_POSES);
    this.fill(list, PackedInt32Array(range(this._multimeshes.size())), _OcclusionLayout.FILL_FRAME, PackedInt32Array());
    this.buffers.device.compute_list_end();
  }

  _upload(batch: _UploadBatch): void {
    for (const copy of batch.copies) {
      this.buffers.upload(copy);
      if (!_Upload.is_of_transforms(copy.binding)) continue;
      const moved: Vector2i = copy.find_instances();
      this._grid.note_move(moved.x, moved.y);
    }
    if (batch.scatters.is_empty()) return;
    const starts: PackedInt32Array = _GpuScatter.run(this.buffers, batch.scatters);
    for (const index of range(starts.size())) {
      if (_Upload.is_of_transforms(batch.scatters[index].binding))
        this._grid.note_scattered(starts[index], batch.scatters[index].count);
    }
  }

  _allocate_instances(capacity: int): void {
    this.buffers.resize(_FrameLayout.BINDING_TRANSFORMS, capacity * _Layout.MATRIX_WORDS);
    this.buffers.resize(_FrameLayout.BINDING_LAYERS, capacity * _FrameLayout.LAYER_WORDS);
    this.buffers.resize(_FrameLayout.BINDING_LOOKS, capacity * _FrameLayout.LOOK_WORDS);
    this.buffers.resize(_FrameLayout.BINDING_PREVIOUS_TRANSFORMS, _Layout.MATRIX_WORDS);
    this._grid.allocate(capacity);
  }

  _list_buffers(): RID[] {
    const rids: RID[] = this.buffers.rids.duplicate();
    rids[_FrameLayout.BINDING_RIG] = (this.info.rig as _GpuRig).rid;
    return rids;
  }

  _create_sets(): void {
    const buffers: _GpuBuffers = this.buffers;
    const common: RID[] = this._list_buffers();
    for (const pass_index of range(_ComputePasses.FILL)) buffers.sets.append(buffers.create_set(pass_index, common));
    buffers.sets.resize(_ComputePasses.FILL + this._multimeshes.size());
    for (const list of range(this._multimeshes.size())) {
      if (!this._multimeshes[list].is_valid()) continue;
      const bound: RID[] = common.duplicate();
      bound.append(RenderingServer.multimesh_get_buffer_rd_rid(this._multimeshes[list]));
      bound.append(this._commands[list]);
      buffers.sets[_ComputePasses.FILL + list] = buffers.create_set(_ComputePasses.FILL, bound);
    }
    let bytes: int = 0;
    for (const room of (this._plan as _DrawPlan).multimesh_rooms) bytes += room * _FrameLayout.DRAWN_BYTES;
    for (const size of buffers.sizes) bytes += size;
    this.info.video_memory = bytes;
  }

  _adopt_lists(multimeshes: RID[]): void {
    this.buffers.free_sets();
    for (const array of [this._multimeshes, this._commands, this._witnesses]) array.resize(multimeshes.size());
    for (const list of range(multimeshes.size())) {
      if (this._multimeshes[list] === multimeshes[list]) continue;
      this._free_commands(list);
      this._multimeshes[list] = multimeshes[list];
      this._witnesses[list] = RID();
      if (!multimeshes[list].is_valid()) continue;
      this._commands[list] = RenderingServer.multimesh_get_command_buffer_rd_rid(multimeshes[list]);
      // A uniform set that dies with the command buffer and with nothing else: a buffer has no validity test of its own.
      const bound: RID[] = [];
      bound.resize(_FrameLayout.BINDING_COMMANDS + 1);
      bound.fill(this._commands[list]);
      this._witnesses[list] = this.buffers.create_set(_ComputePasses.FILL, bound);
    }
  }

  /** Godot 4.6 leaks the command buffer of a freed MultiMesh. Its witness is still valid only if it did. */
  _free_commands(list: int): void {
    if (this.buffers.device.uniform_set_is_valid(this._witnesses[list]))
      this.buffers.device.free_rid(this._commands[list]);
  }
}
