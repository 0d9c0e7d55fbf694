import { _FrameLayout } from '../../data/frame_layout';
import { _DeviceLimits } from '../device_limits';
import { _Upload } from '../upload';
import { _ComputePasses } from './compute_passes';

/** A crowd's storage buffers and joint texture, by binding, and the uniform sets that name them. Render thread only. */
export class _GpuBuffers extends RefCounted {
  device: RenderingDevice = RenderingServer.get_rendering_device() as RenderingDevice;
  /** Stays the same object, so materials keep it when the texture behind it is replaced. */
  joint_texture: Texture2DRD = new Texture2DRD();
  /** A copy from the frame before. It exists only while motion vectors are wanted. */
  last_joint_texture: Texture2DRD = new Texture2DRD();
  /** By pass. */
  pipelines: RID[] = [];
  rids: RID[] = [];
  /** In bytes. */
  sizes: PackedInt64Array = PackedInt64Array();
  /** One for each pass before the fill, then one for each list's fill. Empty once a buffer is replaced. */
  sets: RID[] = [];
  // By the binding that they write.
  _scatter_sets: Dictionary<int, RID> = {};
  // By shader, for the passes that not every crowd has.
  further_sets: Dictionary<RID, RID> = Dictionary();
  _texture_size: Vector2i = Vector2i.ZERO;
  _last_joints: RID = RID();

  constructor() {
    super();
    this.rids.resize(_FrameLayout.BINDING_JOINTS + 1);
    this.sizes.resize(_FrameLayout.BINDING_JOINTS + 1);
  }

  release(): void {
    this.joint_texture.texture_rd_rid = RID();
    this._replace_last_joints(RID());
    this.free_sets();
    for (const rid of this.rids) if (rid.is_valid()) this.device.free_rid(rid);
  }

  /** A buffer that has this size already keeps what it holds. */
  resize(binding: int, words: int): void {
    if (this.sizes.get(binding) === words * 4) return;
    const old: RID = this._replace(binding, words * 4);
    if (old.is_valid()) this.device.free_rid(old);
  }

  clear(binding: int): void {
    this.device.buffer_clear(this.rids[binding], 0, this.sizes.get(binding));
  }

  /** A buffer that is too small grows, and keeps what it held. */
  reserve(binding: int, bytes: int): void {
    const old_size: int = this.sizes.get(binding);
    if (bytes <= old_size) return;
    const old: RID = this._replace(binding, maxi(bytes, mini(old_size * 2, _DeviceLimits.BUFFER_BYTES)));
    if (!old.is_valid()) return;
    this.device.buffer_copy(old, this.rids[binding], 0, 0, old_size);
    this.device.free_rid(old);
  }

  upload(upload: _Upload): void {
    this.reserve(upload.binding, upload.offset + upload.bytes.size());
    this.device.buffer_update(this.rids[upload.binding], upload.offset, upload.bytes.size(), upload.bytes);
  }

  resize_texture(size: Vector2i, keeps_last: boolean): void {
    if (size === this._texture_size && keeps_last === this._last_joints.is_valid()) return;
    this.free_sets();
    this._texture_size = size;
    const old: RID = this.rids[_FrameLayout.BINDING_JOINTS];
    this.rids[_FrameLayout.BINDING_JOINTS] = this._create_texture();
    this.sizes.set(_FrameLayout.BINDING_JOINTS, size.x * size.y * (keeps_last ? 32 : 16));
    // In this order: replacing the texture frees a view of the old one.
    this.joint_texture.texture_rd_rid = this.rids[_FrameLayout.BINDING_JOINTS];
    if (old.is_valid()) this.device.free_rid(old);
    if (!keeps_last && !this._last_joints.is_valid()) return;
    this._replace_last_joints(keeps_last ? this._create_texture() : RID());
    // So that no instance seems to have been drawn in the frame before.
    this.device.texture_clear(this.rids[_FrameLayout.BINDING_JOINTS], Color(-2.0, -2.0, -2.0), 0, 1, 0, 1);
  }

  keep_last_joints(): void {
    if (!this._last_joints.is_valid()) return;
    const size: Vector3 = Vector3(this._texture_size.x, this._texture_size.y, 1.0);
    this.device.texture_copy(
      this.rids[_FrameLayout.BINDING_JOINTS],
      this._last_joints,
      Vector3.ZERO,
      Vector3.ZERO,
      size,
      0,
      0,
      0,
      0,
    );
  }

  _create_texture(): RID {
    const format: RDTextureFormat = new RDTextureFormat();
    format.format = RenderingDevice.DATA_FORMAT_R32G32B32A32_SFLOAT;
    format.width = this._texture_size.x;
    format.height = this._texture_size.y;
    format.usage_bits =
      RenderingDevice.TEXTURE_USAGE_STORAGE_BIT |
      RenderingDevice.TEXTURE_USAGE_SAMPLING_BIT |
      RenderingDevice.TEXTURE_USAGE_CAN_COPY_FROM_BIT |
      RenderingDevice.TEXTURE_USAGE_CAN_COPY_TO_BIT;
    return this.device.texture_create(format, new RDTextureView());
  }

  _replace_last_joints(texture: RID): void {
    this.last_joint_texture.texture_rd_rid = texture;
    if (this._last_joints.is_valid()) this.device.free_rid(this._last_joints);
    this._last_joints = texture;
  }

  /** A shader takes from `buffers` the bindings that it declares. */
  create_set(pass_index: int, buffers: RID[]): RID {
    return this.create_shader_set(_ComputePasses.shaders[pass_index], buffers);
  }

  create_shader_set(shader: RID, buffers: RID[]): RID {
    const uniforms: RDUniform[] = [];
    for (const binding of range(buffers.size())) {
      const uniform: RDUniform = new RDUniform();
      const is_image: boolean = binding === _FrameLayout.BINDING_JOINTS;
      uniform.uniform_type = is_image
        ? RenderingDevice.UNIFORM_TYPE_IMAGE
        : RenderingDevice.UNIFORM_TYPE_STORAGE_BUFFER;
      uniform.binding = binding;
      uniform.add_id(buffers[binding]);
      uniforms.append(uniform);
    }
    return this.device.uniform_set_create(uniforms, shader, 0);
  }

  get_scatter_set(binding: int): RID {
    if (!this._scatter_sets.has(binding)) {
      const bound: RID[] = [];
      bound.resize(_FrameLayout.BINDING_SCATTERED + 1);
      bound.fill(this.rids[_FrameLayout.BINDING_SCATTERED]);
      bound[_FrameLayout.BINDING_SCATTER_TARGET] = this.rids[binding];
      this._scatter_sets.set(binding, this.create_set(_ComputePasses.SCATTER, bound));
    }
    return this._scatter_sets.get(binding);
  }

  free_sets(): void {
    for (const scatter_set of this._scatter_sets.values()) this.sets.append(scatter_set);
    for (const further_set of this.further_sets.values()) this.sets.append(further_set);
    for (const rid of this.sets) if (this.device.uniform_set_is_valid(rid)) this.device.free_rid(rid);
    this.sets.clear();
    this._scatter_sets.clear();
    this.further_sets.clear();
  }

  /** Binds a pass that has one set, in an open compute list. */
  begin_pass(list: int, pass_index: int): void {
    this.device.compute_list_bind_compute_pipeline(list, this.pipelines[pass_index]);
    this.device.compute_list_bind_uniform_set(list, this.sets[pass_index], 0);
  }

  push(list: int, first: int, second: int = 0, third: int = 0, fourth: int = 0): void {
    this.device.compute_list_set_push_constant(
      list,
      PackedInt32Array([first, second, third, fourth]).to_byte_array(),
      16,
    );
  }

  dispatch(list: int, threads: int): void {
    this.device.compute_list_dispatch(list, ceili(float(threads) / _FrameLayout.GROUP_SIZE), 1, 1);
  }

  /** Returns the old buffer. */
  _replace(binding: int, size: int): RID {
    this.free_sets();
    const old: RID = this.rids[binding];
    const is_indirect: boolean =
      binding === _FrameLayout.BINDING_DISPATCHES || binding === _FrameLayout.BINDING_GRID_DISPATCH;
    this.rids[binding] = this.device.storage_buffer_create(
      size,
      PackedByteArray(),
      is_indirect ? RenderingDevice.STORAGE_BUFFER_USAGE_DISPATCH_INDIRECT : 0,
    );
    this.sizes.set(binding, size);
    return old;
  }
}
