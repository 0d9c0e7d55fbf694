import { _FrameLayout } from '../data/frame_layout';
import { _Layout } from '../data/layout';
import { _ComputePasses } from './compute_passes';
import { _DrawPlan } from './draw_plan';
import { _Upload } from './upload';

/** A crowd's buffers and joint texture, and the dispatches of its frame. Render thread only, but for `queue`. */
export class _GpuCrowd extends RefCounted {
  /** Stays the same object, so materials keep it when the texture behind it is replaced. */
  joint_texture: Texture2DRD = new Texture2DRD();
  _device: RenderingDevice = RenderingServer.get_rendering_device() as RenderingDevice;
  _plan!: _DrawPlan;
  _joints: RID = RID();
  // By binding.
  _buffers: RID[] = [];
  _sizes: PackedInt64Array = PackedInt64Array();
  _multimeshes: RID[] = [];
  _commands: RID[] = [];
  _witnesses: RID[] = [];
  // Cull, pose, then a fill for each list.
  _uniform_sets: RID[] = [];
  _idle_dispatches: PackedByteArray = PackedByteArray();

  /** Runs one of the other methods on the render thread. A lambda, unlike a method's Callable, keeps this alive. */
  queue(work: Callable): void {
    RenderingServer.call_on_render_thread(() => this._run(work));
  }

  _run(work: Callable): void {
    work.call();
  }

  start(sources: RDShaderFile[]): void {
    _ComputePasses.acquire(this._device, sources);
    this._buffers.resize(_FrameLayout.BINDING_JOINTS);
    this._sizes.resize(_FrameLayout.BINDING_JOINTS);
  }

  /** Call once the MultiMeshes are freed. */
  stop(): void {
    this.joint_texture.texture_rd_rid = RID();
    this._free_lists();
    for (const rid of gd.ops.add(this._buffers, [this._joints])) if (rid.is_valid()) this._device.free_rid(rid);
    _ComputePasses.release(this._device);
  }

  /** Call once the previous MultiMeshes are freed. The caller uploads every instance afterwards. */
  allocate(plan: _DrawPlan, multimeshes: RID[]): void {
    this._free_lists();
    this._plan = plan;
    this._multimeshes = multimeshes;
    for (const multimesh of multimeshes) {
      const commands: RID = RenderingServer.multimesh_get_command_buffer_rd_rid(multimesh);
      this._commands.append(commands);
      this._witnesses.append(this._create_witness(commands));
    }

    // A fill always runs one group, to write a count of zero.
    const dispatches: PackedInt32Array = PackedInt32Array([0, 1, 1]);
    for (const _list of multimeshes) dispatches.append_array([1, 1, 1]);
    this._idle_dispatches = dispatches.to_byte_array();
    this._resize(_FrameLayout.BINDING_DISPATCHES, dispatches.size());
    this._resize(_FrameLayout.BINDING_COUNTERS, _FrameLayout.COUNTER_LISTS + multimeshes.size());
    this._resize(_FrameLayout.BINDING_TRANSFORMS, plan.capacity * _Layout.MATRIX_WORDS);
    this._resize(_FrameLayout.BINDING_LAYERS, plan.capacity * _FrameLayout.LAYER_WORDS);
    this._resize(_FrameLayout.BINDING_LOOKS, plan.capacity * _FrameLayout.LOOK_WORDS);
    this._resize(_FrameLayout.BINDING_PREVIOUS_TRANSFORMS, _Layout.MATRIX_WORDS);
    this._resize(_FrameLayout.BINDING_ITEMS, plan.item_count * 2);
    this._resize(_FrameLayout.BINDING_POSED, plan.pose_capacity);
    this._create_joint_texture();
    this._upload(new _Upload(_FrameLayout.BINDING_PLAN, 0, plan.words.to_byte_array()));
  }

  run_frame(uploads: _Upload[]): void {
    const device: RenderingDevice = this._device;
    for (const upload of uploads) this._upload(upload);
    if (this._uniform_sets.is_empty()) this._create_uniform_sets();
    const dispatches: RID = this._buffers[_FrameLayout.BINDING_DISPATCHES];
    device.buffer_update(dispatches, 0, this._idle_dispatches.size(), this._idle_dispatches);
    device.buffer_clear(
      this._buffers[_FrameLayout.BINDING_COUNTERS],
      0,
      this._sizes.get(_FrameLayout.BINDING_COUNTERS),
    );

    let list: int = device.compute_list_begin();
    device.compute_list_bind_compute_pipeline(list, _ComputePasses.pipelines[_ComputePasses.CULL]);
    device.compute_list_bind_uniform_set(list, this._uniform_sets[0], 0);
    device.compute_list_dispatch(list, ceili(float(this._plan.capacity) / _FrameLayout.GROUP_SIZE), 1, 1);
    device.compute_list_end();

    // One list cannot both write a buffer and take its dispatch sizes from it.
    list = device.compute_list_begin();
    device.compute_list_bind_compute_pipeline(list, _ComputePasses.pipelines[_ComputePasses.POSE]);
    this._dispatch(list, _FrameLayout.COUNTER_POSES, this._plan.texels_per_bind);
    device.compute_list_bind_compute_pipeline(list, _ComputePasses.pipelines[_ComputePasses.FILL]);
    for (const index of range(this._multimeshes.size()))
      this._dispatch(list, _FrameLayout.COUNTER_LISTS + index, index);
    device.compute_list_end();
  }

  _dispatch(list: int, counter: int, setting: int): void {
    this._device.compute_list_bind_uniform_set(list, this._uniform_sets[1 + counter], 0);
    this._device.compute_list_set_push_constant(list, PackedInt32Array([setting, 0, 0, 0]).to_byte_array(), 16);
    this._device.compute_list_dispatch_indirect(list, this._buffers[_FrameLayout.BINDING_DISPATCHES], counter * 12);
  }

  /** A buffer that is too small grows, and keeps what it held. */
  _upload(upload: _Upload): void {
    const end: int = upload.offset + upload.bytes.size();
    const old_size: int = this._sizes.get(upload.binding);
    if (end > old_size) {
      const old: RID = this._buffers[upload.binding];
      this._buffers[upload.binding] = RID();
      this._resize(upload.binding, maxi(end, old_size * 2) >> 2);
      if (old.is_valid()) {
        this._device.buffer_copy(old, this._buffers[upload.binding], 0, 0, old_size);
        this._device.free_rid(old);
      }
    }
    this._device.buffer_update(this._buffers[upload.binding], upload.offset, upload.bytes.size(), upload.bytes);
  }

  _resize(binding: int, words: int): void {
    this._free_uniform_sets();
    if (this._buffers[binding].is_valid()) this._device.free_rid(this._buffers[binding]);
    const is_indirect: boolean = binding === _FrameLayout.BINDING_DISPATCHES;
    const usage: int = is_indirect ? RenderingDevice.STORAGE_BUFFER_USAGE_DISPATCH_INDIRECT : 0;
    this._buffers[binding] = this._device.storage_buffer_create(words * 4, PackedByteArray(), usage);
    this._sizes.set(binding, words * 4);
  }

  _create_joint_texture(): void {
    const format: RDTextureFormat = new RDTextureFormat();
    format.format = RenderingDevice.DATA_FORMAT_R32G32B32A32_SFLOAT;
    format.width = this._plan.texture_size.x;
    format.height = this._plan.texture_size.y;
    format.usage_bits =
      RenderingDevice.TEXTURE_USAGE_STORAGE_BIT |
      RenderingDevice.TEXTURE_USAGE_SAMPLING_BIT |
      RenderingDevice.TEXTURE_USAGE_CAN_COPY_FROM_BIT;
    const old: RID = this._joints;
    this._joints = this._device.texture_create(format, new RDTextureView());
    // In this order: replacing the texture frees a view of the old one.
    this.joint_texture.texture_rd_rid = this._joints;
    if (old.is_valid()) this._device.free_rid(old);
  }

  _create_uniform_sets(): void {
    const shared: RDUniform[] = [];
    for (const binding of range(this._buffers.size())) shared.append(this._bind(binding, this._buffers[binding]));
    shared.append(this._bind(_FrameLayout.BINDING_JOINTS, this._joints));
    this._add_uniform_set(_ComputePasses.CULL, shared);
    this._add_uniform_set(_ComputePasses.POSE, shared);
    for (const list of range(this._multimeshes.size())) {
      const uniforms: RDUniform[] = shared.duplicate();
      const instances: RID = RenderingServer.multimesh_get_buffer_rd_rid(this._multimeshes[list]);
      uniforms.append(this._bind(_FrameLayout.BINDING_MULTIMESH, instances));
      uniforms.append(this._bind(_FrameLayout.BINDING_COMMANDS, this._commands[list]));
      this._add_uniform_set(_ComputePasses.FILL, uniforms);
    }
  }

  _add_uniform_set(pass_index: int, uniforms: RDUniform[]): void {
    this._uniform_sets.append(this._device.uniform_set_create(uniforms, _ComputePasses.shaders[pass_index], 0));
  }

  _bind(binding: int, rid: RID): RDUniform {
    const uniform: RDUniform = new RDUniform();
    const is_image: boolean = binding === _FrameLayout.BINDING_JOINTS;
    uniform.uniform_type = is_image ? RenderingDevice.UNIFORM_TYPE_IMAGE : RenderingDevice.UNIFORM_TYPE_STORAGE_BUFFER;
    uniform.binding = binding;
    uniform.add_id(rid);
    return uniform;
  }

  _free_uniform_sets(): void {
    for (const rid of this._uniform_sets) if (this._device.uniform_set_is_valid(rid)) this._device.free_rid(rid);
    this._uniform_sets.clear();
  }

  /** Godot 4.6 leaks the command buffer of a freed MultiMesh. Its witness is still valid only if it did. */
  _free_lists(): void {
    this._free_uniform_sets();
    for (const list of range(this._commands.size())) {
      if (this._device.uniform_set_is_valid(this._witnesses[list])) this._device.free_rid(this._commands[list]);
    }
    this._commands.clear();
    this._witnesses.clear();
  }

  /** A uniform set that dies with the command buffer and with nothing else: a buffer has no validity test of its own. */
  _create_witness(commands: RID): RID {
    const uniforms: RDUniform[] = [];
    for (const binding of range(_FrameLayout.BINDING_COMMANDS + 1)) {
      if (binding !== _FrameLayout.BINDING_JOINTS) uniforms.append(this._bind(binding, commands));
    }
    return this._device.uniform_set_create(uniforms, _ComputePasses.shaders[_ComputePasses.FILL], 0);
  }
}
