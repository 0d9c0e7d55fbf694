import { _ShaderText } from '../data/shader_text';
import { _BackEnd } from './back_end';
import { _KeptShaders } from './kept_shaders';
import { _LatePass } from './occlusion/late_pass';
import { _SurfacePaint } from './paint/surface_paint';
import { _Samplers } from './samplers';
import { _ShaderInjector } from './shader_injector';
import { _ShaderReceiver } from './shader_receiver';
import { _SkinCall } from './skin_call';
import { _StandardShader } from './standard_shader';
import { _SurfaceUse } from './surface_use';

/** A copy of one pass of a material, with skinning added. The source is only read. */
export class _SkinnedMaterial extends RefCounted {
  /** By name: the value that the crowd's node has for each instance uniform, or null. */
  instance_uniforms: Dictionary<string, unknown> = {};
  // Both by a use's key. Each may cost a shader, so it is made only once a mesh wears it.
  _outputs: Dictionary<unknown[], ShaderMaterial> = Dictionary();
  _uses: Dictionary<unknown[], _SurfaceUse> = Dictionary();
  _source: Material;
  _injector: _ShaderInjector;
  _textures: Dictionary;
  // A material sends no signal when it is edited, so its values are compared.
  _properties: string[] = [];
  _values: unknown[] = [];
  // The copy whose parameters the outputs took. It keeps their textures alive.
  _snapshot: Material | null = null;
  // As it was fetched, and as it is injected.
  _source_code: string = '';
  _code: string = '';
  // On Compatibility: its samplers, and those of them that have no texture.
  _samplers: PackedStringArray = PackedStringArray();
  _empty_samplers: PackedStringArray = PackedStringArray();
  _has_warned: boolean = false;
  _late_flags: int = -1;
  // By output: the names of its uniforms.
  _uniforms: Dictionary<unknown[], PackedStringArray> = Dictionary();
  _last_edit: int = -_SkinnedMaterial.WATCH_FRAMES;

  constructor(source: Material, injector: _ShaderInjector, textures: Dictionary) {
    super();
    this._source = source;
    this._injector = injector;
    this._textures = textures;
  }

  is_ready(): boolean {
    return this._snapshot !== null;
  }

  /** Whether it is worth a look in every frame: it is cheap to read, or is being animated. */
  is_lively(): boolean {
    return (
      this._source instanceof ShaderMaterial ||
      Engine.get_process_frames() - this._last_edit < _SkinnedMaterial.WATCH_FRAMES
    );
  }

  get_output(use: _SurfaceUse): ShaderMaterial {
    const key: unknown[] = use.get_key();
    if (!this._outputs.has(key)) {
      this._outputs.set(key, new ShaderMaterial());
      this._uses.set(key, use);
      this._build(key);
    }
    return this._outputs.get(key);
  }

  /** The late pass's flags for its shader. */
  classify(): int {
    if (this._late_flags < 0) this._late_flags = _LatePass.classify(this._source_code);
    return this._late_flags;
  }

  drop_late_outputs(): void {
    for (const key of this._uses.keys()) {
      if (!this._uses.get(key).is_late) continue;
      for (const kept of [this._outputs, this._uses, this._uniforms]) kept.erase(key);
    }
  }

  /** The node sends no signal when one is set, so they are compared each frame. */
  follow_instance_uniforms(node: GeometryInstance3D): void {
    let has_changed: boolean = false;
    for (const name of this.instance_uniforms.keys()) {
      const value = node.get_instance_shader_parameter(name) as GodotObject | null;
      has_changed = has_changed || !is_same(value, this.instance_uniforms.get(name));
      this.instance_uniforms.set(name, value);
    }
    if (has_changed) for (const key of this._uniforms.keys()) this._copy_values(key);
  }

  /** Converts the source if it is new or has changed, and says so. A BaseMaterial3D is done by the end of the frame. */
  refresh(receiver: _ShaderReceiver): boolean {
    if (!this._values.is_empty() && this._read_values() === this._values) return false;
    if (!this._values.is_empty()) this._last_edit = Engine.get_process_frames();
    this._properties = [];
    for (const property of this._source.get_property_list()) {
      const usage: int = property.get('usage') as int;
      if ((usage & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) !== 0) this._properties.append(str(property.get('name')));
    }
    // A script may edit an array in place, and set it again.
    this._values = this._read_values().duplicate(true);

    const source: Material = this._source;
    if (source instanceof ShaderMaterial && source.shader !== null) {
      // An edited include or default texture changes no value.
      if (!source.shader.changed.is_connected(this._forget_values)) source.shader.changed.connect(this._forget_values);
      // The server has the code with its includes and conditions worked out.
      this._adopt(RenderingServer.shader_get_code(source.shader.get_rid()), source);
      return true;
    }
    // The engine brings a new material's shader up to date at once, and an edited one's only later.
    const snapshot = (
      source instanceof BaseMaterial3D ? source.duplicate() : _StandardShader.create_default()
    ) as BaseMaterial3D;
    receiver.fetch(snapshot, this._adopt.bind(snapshot));
    return true;
  }

  /** Builds the outputs from the code last fetched, with the injector's present features. */
  inject(): void {
    for (const key of this._outputs.keys()) this._build(key);
  }

  _build(key: unknown[]): void {
    const output: ShaderMaterial = this._outputs.get(key);
    const snapshot: Material | null = this._snapshot;
    if (snapshot === null || (snapshot instanceof ShaderMaterial && snapshot.shader === null)) return;
    const paint: _SurfacePaint | null = this._uses.get(key).paint;
    // Its surface wears another material by now. This is built again if it comes back.
    if (paint !== null && paint.material !== null && paint.material !== this._source) return;
    let code: string = this._code;
    if (paint !== null && paint.variants !== null && this._empty_samplers.has(paint.albedo.sampler)) {
      const empty: PackedStringArray = this._empty_samplers.duplicate();
      empty.erase(paint.albedo.sampler);
      code = this._prepare_code(empty);
    }
    this._check_samplers(code, this._injector.count_samplers() + int(paint !== null && paint.has_maps()));
    const shader: Shader = this._injector.get_shader(code, snapshot instanceof BaseMaterial3D, this._uses.get(key));
    if (output.shader !== shader) output.shader = shader;
    const names: PackedStringArray = PackedStringArray();
    for (const uniform of shader.get_shader_uniform_list()) names.append(str((uniform as Dictionary).get('name')));
    this._uniforms.set(key, names);
    this._copy_values(key);
  }

  _copy_values(key: unknown[]): void {
    const output: ShaderMaterial = this._outputs.get(key);
    const snapshot: Material = this._snapshot as Material;
    const given: Dictionary = this._uses.get(key).list_uniforms();
    given.merge(this._textures);
    const paint: _SurfacePaint | null = this._uses.get(key).paint;
    if (paint !== null) given.merge(paint.list_uniforms());
    for (const name of this.instance_uniforms.keys())
      if (this.instance_uniforms.get(name) !== null || !given.has(name))
        given.set(name, this.instance_uniforms.get(name));
    output.render_priority = this._uses.get(key).choose_priority(snapshot);
    for (const name of this._uniforms.get(key)) {
      const value = (given.has(name) ? given.get(name) : this._read_parameter(snapshot, name)) as int;
      output.set_shader_parameter(name, value);
    }
  }

  _forget_values(): void {
    this._values = [];
  }

  _read_values(): unknown[] {
    const values: unknown[] = [];
    for (const property of this._properties) values.append(this._source.get(property));
    return values;
  }

  _adopt(code: string, snapshot: Material): void {
    this._snapshot = snapshot;
    const is_new: boolean = code === '' || code !== this._source_code;
    if (is_new) this._take_code(code, snapshot);
    const empty: PackedStringArray = PackedStringArray();
    for (const name of this._samplers) if (!this._read_parameter(snapshot, name)) empty.append(name);
    if (!is_new && empty === this._empty_samplers) {
      for (const key of this._uniforms.keys()) this._copy_values(key);
      return;
    }
    this._empty_samplers = empty;
    this._code = this._prepare_code(empty);
    this.inject();
  }

  /** Without the samplers in `empty`. */
  _prepare_code(empty: PackedStringArray): string {
    const plain: string = new _ShaderText(this._source_code).code;
    return this._make_uniforms_plain(_Samplers.remove(plain, empty, this._snapshot instanceof BaseMaterial3D));
  }

  /** `taken` is the number of the crowd's own samplers. */
  _check_samplers(code: string, taken: int): void {
    if (_BackEnd.has_compute() || this._has_warned) return;
    const advice: string = _Samplers.advise(this._source, _Samplers.count_units(code), taken);
    this._has_warned = advice !== '';
    if (this._has_warned) push_warning(advice);
  }

  _take_code(code: string, snapshot: Material): void {
    this._source_code = code;
    this._late_flags = -1;
    if (snapshot instanceof BaseMaterial3D) {
      if (code === '') this._source_code = _StandardShader.write_code(snapshot);
      else _KeptShaders.keep_standard(snapshot, code);
    } else if (snapshot instanceof ShaderMaterial) {
      _KeptShaders.keep_own(snapshot.shader as Shader);
      // The editor has a configuration warning for it.
      if (!Engine.is_editor_hint()) _SkinCall.warn_if_missing(snapshot.shader as Shader);
    }
    if (!_BackEnd.has_compute()) this._samplers = _Samplers.list_names(new _ShaderText(this._source_code).code);
  }

  /** A crowd has materials of its own, so its instance uniforms can be ordinary ones, which may differ by surface. */
  _make_uniforms_plain(source: string): string {
    let code: string = source;
    const index_hint: RegEx = RegEx.create_from_string(_SkinnedMaterial.INDEX_HINT);
    const before: Dictionary<string, unknown> = this.instance_uniforms.duplicate();
    this.instance_uniforms.clear();
    for (const found of RegEx.create_from_string(_SkinnedMaterial.INSTANCE_UNIFORM).search_all(source)) {
      this.instance_uniforms.set(found.get_string(2), before.get(found.get_string(2)));
      code = code.replace(found.get_string(), index_hint.sub(found.get_string(1), ''));
    }
    return code;
  }

  _read_parameter(snapshot: Material, name: string): unknown {
    if (!(snapshot instanceof ShaderMaterial)) return RenderingServer.material_get_param(snapshot.get_rid(), name);
    const value = snapshot.get_shader_parameter(name) as GodotObject | null;
    return value === null ? (snapshot.shader as Shader).get_default_texture_parameter(name) : value;
  }
}

export namespace _SkinnedMaterial {
  export const WATCH_FRAMES: int = 30;
  /** Its groups are the declaration without `instance`, and the name. */
  export const INSTANCE_UNIFORM: string = '\\binstance\\s+(uniform\\s+(?:\\w+\\s+)+(\\w+)(?=\\s*[:;=])[^;]*;)';
  /** With the comma or colon that goes with it. */
  export const INDEX_HINT: string = 'instance_index\\s*\\([^)]*\\)\\s*,|[:,]\\s*instance_index\\s*\\([^)]*\\)(?!\\s*,)';
}
