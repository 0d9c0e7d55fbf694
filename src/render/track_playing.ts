import { _AppearancePath } from '../data/appearance/appearance_path';
import { _AppearanceValues } from '../data/appearance/appearance_values';
import { _Layout } from '../data/layout';
import { _ShaderText } from '../data/shader_text';
import { _SurfaceUse } from './surface_use';

/** Writes the shader code that plays tracks of visibility and of materials. shaders/parts/skin_tracks.inc reads them. */
export class _TrackPlaying extends RefCounted {
  /** What must hold for a vertex to be shown. */
  conditions: PackedStringArray = PackedStringArray();
  _values: _AppearanceValues;
  _binds: PackedInt32Array;

  /** `binds` has the bind of each value, or -1 if the rig has no joint for it. */
  constructor(values: _AppearanceValues, binds: PackedInt32Array) {
    super();
    this._values = values;
    this._binds = binds;
    for (const value of range(binds.size())) {
      const meshes: string = this._write_meshes(values.list_hidden_meshes(value));
      const own: float = values.own_values[value];
      if (meshes === '' || (binds[value] < 0 && own >= _Layout.LEAST_VISIBLE)) continue;
      const number: string = `gat_track_number(gat_instance, ${binds[value]}, float(${int(own > 0.0)}), 1.0)`;
      const is_shown: string = binds[value] < 0 ? 'false' : `${number} >= ${_Layout.LEAST_VISIBLE}`;
      this.conditions.append(`(!(${meshes}) || ${is_shown})`);
    }
  }

  /** Has all the code read each instance's own value in place of a tracked uniform. Call it on the finished shader. */
  replace_uniforms(text: _ShaderText, use: _SurfaceUse): void {
    const by_uniform: Dictionary<string, int[]> = {};
    for (const value of use.list_tracked_values())
      if (this._binds[value] >= 0) by_uniform.get_or_add(this._values.uniforms[value], []).append(value);
    for (const name of by_uniform.keys()) this._replace(text, name, PackedInt32Array(by_uniform.get(name)));
    text.code = '\n'.join(['#define GAT_TRACKS', text.code]);
  }

  _replace(text: _ShaderText, name: string, values: PackedInt32Array): void {
    const found: RegExMatch | null = RegEx.create_from_string(_TrackPlaying.DECLARATION.replace('%', name)).search(
      text.code,
    );
    // A material that was set later may lack it, and a standard one has no uniforms for what is turned off.
    if (found === null) return;
    const type: string = found.get_string(1);
    const size: int = maxi(1, type.to_int());
    // Only floats pass between stages without `flat`.
    const floats: string = size === 1 ? 'float' : `vec${size}`;
    const own: string = `gat_tracked_${name}`;
    let reading: string = own;
    if (type !== floats) reading = `${type}(floor(${own} + 0.5))`;
    if (type === 'bool') reading = `(${own} >= 0.5)`;
    // A name such as "r" is also a swizzle. Any other may be a member of a struct, which is renamed throughout.
    const pattern: string =
      RegEx.create_from_string(_TrackPlaying.SWIZZLE).search(name) === null ? name : `(?<!\\.)${name}`;
    text.code = _ShaderText.rename(text.code.replace(found.get_string(), _TrackPlaying.PLACE), pattern, reading);

    const body: string = text.get_body('vertex');
    const is_passed_on: boolean = text.code.count(own) > body.count(own);
    const lines: PackedStringArray = PackedStringArray([`${floats} gat_value = ${floats}(${name});`]);
    const is_converted: boolean = !found.get_string().contains('color_conversion_disabled');
    for (const value of values) lines.append(this._write_component(value, size, is_converted));
    const local: string = is_passed_on ? '' : `${floats} ${own};`;
    const statement: string = `${local} { ${' '.join(lines)} ${own} = gat_value; }`;
    text.set_body('vertex', body.insert(body.find(';', body.find('gat_find_instance')) + 1, statement));
    text.code = text.code.replace(
      _TrackPlaying.PLACE,
      found.get_string() + (is_passed_on ? ` varying ${floats} ${own};` : ''),
    );
  }

  /** The engine turns any Color that is given to a uniform from sRGB to linear, unless it is told not to. */
  _write_component(value: int, size: int, is_converted: boolean): string {
    const component: string = this._values.get_component(value);
    const index: int = _AppearancePath.index_of(component);
    if (index >= size) return '';
    const target: string = size === 1 ? 'gat_value' : `gat_value[${index}]`;
    const inputs: string = `gat_instance, ${this._binds[value]}, ${target}`;
    if (is_converted && ['r', 'g', 'b'].has(component)) return `${target} = gat_track_light(${inputs});`;
    return `${target} = gat_track_number(${inputs}, float(${this._values.factors[value]}));`;
  }

  /** Whether the vertex is of one of these meshes. Those below one node mostly come in a row. */
  _write_meshes(meshes: PackedInt32Array): string {
    const runs: PackedStringArray = PackedStringArray();
    let first: int = 0;
    for (const index of range(meshes.size())) {
      if (index + 1 < meshes.size() && meshes[index + 1] === meshes[index] + 1) continue;
      runs.append(`gat_is_mesh_among(CUSTOM2.x, ${meshes[first]}, ${meshes[index]})`);
      first = index + 1;
    }
    return ' || '.join(runs);
  }
}

export namespace _TrackPlaying {
  /** Its group is the type. % stands for the name. */
  export const DECLARATION: string =
    '\\buniform\\s+(?:\\w+p\\s+)?(float|u?int|bool|[iu]?vec[234])\\s+%\\s*(?:[:=][^;]*)?;';
  export const SWIZZLE: string = '^([xyzw]{1,4}|[rgba]{1,4}|[stpq]{1,4})$';
  /** Stands for the declaration while its name is replaced everywhere else. */
  export const PLACE: string = 'gat_declaration;';
}
