import { _ShaderInjector } from './shader_injector';
import { _ShaderReceiver } from './shader_receiver';
import { _SkinCall } from './skin_call';
import { _StandardShader } from './standard_shader';

/** A copy of one pass of a material, with skinning added. The source is only read. */
export class _SkinnedMaterial extends RefCounted {
  /** The uniforms that a node sets for itself. */
  instance_uniforms: PackedStringArray = PackedStringArray();
  // By whether it is for rigid meshes. Each costs a shader, so it is made only once a mesh wears it.
  _outputs: Dictionary<boolean, ShaderMaterial> = Dictionary();
  _source: Material;
  _injector: _ShaderInjector;
  _textures: Dictionary;
  // A material sends no signal when it is edited, so its values are compared.
  _properties: string[] = [];
  _values: unknown[] = [];
  // The copy whose parameters the outputs took. It keeps their textures alive.
  _snapshot: Material | null = null;
  _code: string = '';
  // By output: the names of its uniforms.
  _uniforms: Dictionary<boolean, PackedStringArray> = Dictionary();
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

  get_output(is_rigid: boolean): ShaderMaterial {
    if (!this._outputs.has(is_rigid)) {
      this._outputs.set(is_rigid, new ShaderMaterial());
      this._build(is_rigid);
    }
    return this._outputs.get(is_rigid);
  }

  /** Converts the source if it is new or has changed. A BaseMaterial3D is done by the end of the frame. */
  refresh(receiver: _ShaderReceiver): void {
    if (!this._values.is_empty() && this._read_values() === this._values) return;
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
      return;
    }
    // The engine brings a new material's shader up to date at once, and an edited one's only later.
    const snapshot = (
      source instanceof BaseMaterial3D ? source.duplicate() : _StandardShader.create_default()
    ) as BaseMaterial3D;
    receiver.fetch(snapshot, this._adopt.bind(snapshot));
  }

  /** Builds the outputs from the code last fetched, with the injector's present features. */
  inject(): void {
    for (const is_rigid of this._outputs.keys()) this._build(is_rigid);
  }

  _build(is_rigid: boolean): void {
    const output: ShaderMaterial = this._outputs.get(is_rigid);
    const snapshot: Material | null = this._snapshot;
    if (snapshot === null || (snapshot instanceof ShaderMaterial && snapshot.shader === null)) return;
    const shader: Shader = this._injector.get_shader(this._code, snapshot instanceof BaseMaterial3D, is_rigid);
    if (output.shader !== shader) output.shader = shader;
    const names: PackedStringArray = PackedStringArray();
    for (const uniform of shader.get_shader_uniform_list()) names.append(str((uniform as Dictionary).get('name')));
    this._uniforms.set(is_rigid, names);
    this._copy_values(is_rigid);
  }

  _copy_values(is_rigid: boolean): void {
    const output: ShaderMaterial = this._outputs.get(is_rigid);
    const snapshot: Material = this._snapshot as Material;
    output.render_priority = snapshot.render_priority;
    for (const name of this._uniforms.get(is_rigid)) {
      const value = (this._textures.has(name) ? this._textures.get(name) : this._read_parameter(snapshot, name)) as int;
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
    if (code !== '' && code === this._code) {
      for (const is_rigid of this._uniforms.keys()) this._copy_values(is_rigid);
      return;
    }
    // The editor has a configuration warning for it.
    if (snapshot instanceof ShaderMaterial && !Engine.is_editor_hint())
      _SkinCall.warn_if_missing(snapshot.shader as Shader);
    this._code = code === '' && snapshot instanceof BaseMaterial3D ? _StandardShader.write_code(snapshot) : code;
    this.instance_uniforms.clear();
    for (const found of RegEx.create_from_string(_SkinnedMaterial.INSTANCE_UNIFORM).search_all(this._code)) {
      this.instance_uniforms.append(found.get_string());
    }
    this.inject();
  }

  _read_parameter(snapshot: Material, name: string): unknown {
    if (!(snapshot instanceof ShaderMaterial)) return RenderingServer.material_get_param(snapshot.get_rid(), name);
    const value = snapshot.get_shader_parameter(name) as GodotObject | null;
    return value === null ? (snapshot.shader as Shader).get_default_texture_parameter(name) : value;
  }
}

export namespace _SkinnedMaterial {
  export const WATCH_FRAMES: int = 30;
  export const INSTANCE_UNIFORM: string = '\\binstance\\s+uniform\\s+(\\w+\\s+)+\\K\\w+(?=\\s*[:;=])';
}
