import { _ShaderText } from '../../data/shader_text';
import { _KeptShaders } from '../kept_shaders';
import { _ShaderReceiver } from '../shader_receiver';
import { _StandardShader } from '../standard_shader';
import { _PaintCode } from './paint_code';
import { _SurfacePaint } from './surface_paint';

/** A copy of a material with one instance's colours in it, for an ordinary mesh. It is painted by the same code as the crowd. */
export class _StillMaterial extends RefCounted {
  /** The instance's tint, its colour for each region, the regions that the mesh may have, and its texture variant. */
  tint: Color = Color.WHITE;
  colors: PackedColorArray = PackedColorArray();
  regions: int = 0;
  variant: int = 0;
  /** That variant's texture, or null for the material's own. */
  texture: Texture2D | null = null;
  /** Its variant of every set, for a shader that asks. */
  variants: Vector4i = Vector4i();
  _source: Material;
  _paint: _SurfacePaint;

  constructor(source: Material, paint: _SurfacePaint) {
    super();
    this._source = source;
    // The paint may be planned anew before the engine answers.
    this._paint = new _SurfacePaint(paint.material_name, paint.mesh_names, paint.is_attachment);
    this._paint.take_plan(paint);
  }

  /** The source itself if it needs no change. With a receiver, a standard material's copy gets its shader before it is drawn. */
  create(receiver: _ShaderReceiver | null): Material {
    const source: Material = this._source;
    if (!this._has_painted_region() && this.tint === Color.WHITE && this.texture === null)
      if (!(source instanceof ShaderMaterial) || !this._reads_look(source)) return source;
    if (source instanceof ShaderMaterial) return source.shader === null ? source : this._copy_own(source);
    if (!(source instanceof BaseMaterial3D)) return source;
    const copy: BaseMaterial3D = source.duplicate() as BaseMaterial3D;
    if (this.texture !== null) copy.albedo_texture = this.texture;
    if (!this._has_painted_region()) {
      copy.albedo_color = gd.ops.mul(copy.albedo_color.srgb_to_linear(), this.tint.srgb_to_linear()).linear_to_srgb();
      return copy;
    }
    const output: ShaderMaterial = new ShaderMaterial();
    output.resource_name = source.resource_name;
    output.render_priority = source.render_priority;
    output.next_pass = source.next_pass;
    // It holds the textures, which the output knows only by their ids in the server.
    output.set_meta('_gat_textures', copy);
    // A lambda keeps this object alive until the answer.
    const finish: Callable = (code: string) => this._finish_standard(code, copy, output);
    if (receiver === null) finish.call('');
    else receiver.fetch(copy, finish);
    return output;
  }

  _has_painted_region(): boolean {
    for (const terms of this._paint.rule_terms)
      if (((this.regions >> int(terms.x)) & 1) !== 0 && this.colors[int(terms.x)].a > 0.0) return true;
    return false;
  }

  _reads_look(source: ShaderMaterial): boolean {
    const code: string = source.shader === null ? '' : source.shader.code;
    if (this.variants !== Vector4i() && code.contains('gat_get_texture_variant')) return true;
    return !this.colors.is_empty() && code.contains('gat_get_region_color');
  }

  _copy_own(source: ShaderMaterial): Material {
    const shader: Shader = source.shader as Shader;
    const served: string = RenderingServer.shader_get_code(shader.get_rid());
    const output: ShaderMaterial = source.duplicate() as ShaderMaterial;
    // A headless engine has no code to give, and draws nothing.
    if (served === '') return output;
    output.shader = this._inject(served, false);
    for (const uniform of output.shader.get_shader_uniform_list()) {
      const name: string = str((uniform as Dictionary).get('name'));
      const value = source.get_shader_parameter(name) as GodotObject | null;
      output.set_shader_parameter(name, value === null ? shader.get_default_texture_parameter(name) : value);
    }
    this._give_values(output);
    return output;
  }

  _finish_standard(code: string, copy: BaseMaterial3D, output: ShaderMaterial): void {
    output.shader = this._inject(code === '' ? _StandardShader.write_code(copy) : code, true);
    for (const uniform of output.shader.get_shader_uniform_list()) {
      const name: string = str((uniform as Dictionary).get('name'));
      output.set_shader_parameter(name, RenderingServer.material_get_param(copy.get_rid(), name) as int);
    }
    this._give_values(output);
  }

  _inject(code: string, is_standard: boolean): Shader {
    const text: _ShaderText = new _ShaderText(code);
    const painting: _PaintCode = new _PaintCode(text, this._paint, true);
    painting.add_paint(!is_standard);
    if (is_standard) text.set_body('fragment', `${text.get_body('fragment')} ALBEDO *= gat_still_tint;`);
    else text.set_body('vertex', painting.write_tinting('gat_still_tint') + text.get_body('vertex'));
    text.declare(painting.list_declarations());
    return _KeptShaders.find_or_create(text.code);
  }

  _give_values(output: ShaderMaterial): void {
    const given: Dictionary = this._paint.list_uniforms();
    for (const name of given.keys()) output.set_shader_parameter(str(name), given.get(name) as int);
    const native: PackedVector4Array = PackedVector4Array();
    for (const color of this.colors) {
      const value: Vector3 = this._paint.scale.to_native(color);
      native.append(Vector4(value.x, value.y, value.z, color.a > 0.0 ? 1.0 : 0.0));
    }
    output.set_shader_parameter('gat_still_colors', native);
    output.set_shader_parameter('gat_still_variants', this.variants);
    output.set_shader_parameter('gat_still_tint', this._paint.scale.to_native(this.tint));
    output.set_shader_parameter('gat_place', Vector4(0.0, 0.0, this.regions, this.variant));
  }
}
