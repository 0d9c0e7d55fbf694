import { _OcclusionLayout } from '../../data/occlusion_layout';
import { _ComputePasses } from '../compute/compute_passes';

/**
 * The farthest depth in each cell of a view, for cells of every size. shaders/parts/pyramid.inc has its layout.
 * Views are drawn one after another, so one serves them all. Render thread only, but for its constructor.
 */
export class _DepthPyramid extends RefCounted {
  /** Whether a view has its depth before it draws its shadow maps, as with the depth prepass of Forward+. */
  static precedes_shadows: boolean =
    RenderingServer.get_current_rendering_method() === 'forward_plus' &&
    (ProjectSettings.get_setting_with_override('rendering/driver/depth_prepass/enable') as boolean);

  /** Of the view that it was last built for, in pixels. */
  size: Vector2i = Vector2i.ZERO;
  _device: RenderingDevice = RenderingServer.get_rendering_device() as RenderingDevice;
  _base: RDShaderFile = _ComputePasses.load_source('pyramid_base');
  _msaa_base: RDShaderFile = _ComputePasses.load_source('pyramid_base_msaa');
  _levels: RDShaderFile = _ComputePasses.load_source('pyramid_levels');
  _texture: RID = RID();
  _room: Vector2i = Vector2i.ZERO;
  _sampler: RID = RID();
  _image: RDUniform = new RDUniform();

  release(): void {
    for (const rid of [this._texture, this._sampler]) if (rid.is_valid()) this._device.free_rid(rid);
  }

  build(buffers: RenderSceneBuffersRD, eye: int): void {
    this.size = buffers.get_internal_size();
    let cells: Vector2i = this._divide(this.size, _OcclusionLayout.CELL_PIXELS);
    this._reserve(Vector2i(2 * nearest_po2(maxi(cells.x, cells.y)), cells.y + 2));
    const samples: int = 1 << buffers.get_texture_samples();
    const base: RDShaderFile = samples > 1 ? this._msaa_base : this._base;
    const depth: RDUniform = new RDUniform();
    depth.uniform_type = RenderingDevice.UNIFORM_TYPE_SAMPLER_WITH_TEXTURE;
    depth.add_id(this._sampler);
    // Never the resolved depth: one far sample at a wall's edge may be all that shows of an instance.
    depth.add_id(buffers.get_depth_layer(eye, samples > 1));
    const list: int = this._device.compute_list_begin();
    this._begin(list, base, 1);
    this._device.compute_list_bind_uniform_set(
      list,
      UniformSetCacheRD.get_cache(_ComputePasses.get_shader(this._device, base), 0, [depth]),
      0,
    );
    this._dispatch(list, samples, cells);
    let level: int = 0;
    while (maxi(cells.x, cells.y) > _OcclusionLayout.TESTED_CELLS) {
      this._device.compute_list_add_barrier(list);
      if (level === 0) this._begin(list, this._levels, 0);
      cells = this._divide(cells, 4);
      this._dispatch(list, level, cells);
      level += 2;
    }
    this._device.compute_list_end();
  }

  /** Gives it to a pass that includes pyramid.inc, in an open compute list. */
  attach(list: int, source: RDShaderFile, set_index: int): void {
    const shader: RID = _ComputePasses.get_shader(this._device, source);
    const uniforms: RID = UniformSetCacheRD.get_cache(shader, set_index, [this._image]);
    this._device.compute_list_bind_uniform_set(list, uniforms, set_index);
  }

  _begin(list: int, source: RDShaderFile, set_index: int): void {
    this._device.compute_list_bind_compute_pipeline(list, _ComputePasses.get_pipeline(this._device, source, 0));
    this.attach(list, source, set_index);
  }

  _dispatch(list: int, setting: int, threads: Vector2i): void {
    const words: PackedInt32Array = PackedInt32Array([this.size.x, this.size.y, setting, 0]);
    const groups: Vector2i = this._divide(threads, _OcclusionLayout.GROUP_SIDE);
    this._device.compute_list_set_push_constant(list, words.to_byte_array(), 16);
    this._device.compute_list_dispatch(list, groups.x, groups.y, 1);
  }

  _divide(size: Vector2i, side: int): Vector2i {
    return Vector2i(ceili(float(size.x) / side), ceili(float(size.y) / side));
  }

  _reserve(room: Vector2i): void {
    if (room.x <= this._room.x && room.y <= this._room.y) return;
    this.release();
    this._room = this._room.max(room);
    const format: RDTextureFormat = new RDTextureFormat();
    format.format = RenderingDevice.DATA_FORMAT_R32_SFLOAT;
    format.width = this._room.x;
    format.height = this._room.y;
    format.usage_bits = RenderingDevice.TEXTURE_USAGE_STORAGE_BIT;
    this._texture = this._device.texture_create(format, new RDTextureView());
    this._sampler = this._device.sampler_create(new RDSamplerState());
    this._image.uniform_type = RenderingDevice.UNIFORM_TYPE_IMAGE;
    this._image.clear_ids();
    this._image.add_id(this._texture);
  }
}
