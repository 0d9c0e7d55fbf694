import { _Core } from '../core/core';
import { _BlendShapes } from '../data/blend_shapes';
import { _FrameLayout } from '../data/frame_layout';
import { _Words } from '../data/words';
import { _ShapeRanges } from '../playback/shape_ranges';
import { _BackEnd } from './back_end';
import { _ModelSpace } from './model_space';
import { _Outfit } from './outfit';
import { _WordTexture } from './raster/word_texture';
import { _SharedTextures } from './shared_textures';
import { _Upload } from './upload';

/** What a material needs to apply blend shapes. shaders/parts/skin_shapes.inc does the work. */
export class _ShapePlaying extends RefCounted {
  words: _WordTexture = new _WordTexture();
  _shapes: _BlendShapes;
  _core: _Core;
  _ranges: _ShapeRanges;
  _ranges_version: int = -1;
  _table: PackedInt32Array = PackedInt32Array();
  // On Compatibility, which is short of texture units, the deltas come before the table. Elsewhere crowds share theirs.
  _own_deltas: PackedByteArray = PackedByteArray();

  constructor(outfit: _Outfit, core: _Core, names: PackedStringArray, ranges: _ShapeRanges) {
    super();
    this._shapes = outfit.shapes as _BlendShapes;
    this._core = core;
    this._ranges = ranges;
    if (!_BackEnd.has_compute()) this._own_deltas = this._shapes.bytes;
    this._table.resize(_FrameLayout.SHAPES_ENTRIES);
    this._table[_FrameLayout.SHAPES_NAME_COUNT] = names.size();
    const bits: PackedInt32Array = _Words.bits_of(this._shapes.rest_values);
    for (const shape of range(bits.size()))
      this._table.append_array([
        names.find(this._shapes.names[shape]),
        outfit.shape_binds[shape],
        bits[shape],
        -1,
        0,
        0,
      ]);
    this._table[_FrameLayout.SHAPES_VALUES_ADDRESS] = this._table.size();
    this.upload();
  }

  /** A statement for vertex(), which shapes the vertex and then does the `skinning`. */
  static write_code(skinning: string, model: _ModelSpace): string {
    const has_tangents: boolean = model.has_tangents;
    const space: string = model.write_basis();
    const lines: PackedStringArray = PackedStringArray([
      `mat3 gat_space = ${space === '' ? 'mat3(1.0)' : space};`,
      `GatDelta gat_delta = gat_sum_shapes(gat_instance, CUSTOM1.x, ${has_tangents});`,
      has_tangents ? 'float gat_hand = dot(cross(NORMAL, TANGENT), BINORMAL) < 0.0 ? -1.0 : 1.0;' : '',
      'VERTEX += gat_space * gat_delta.gat_offset;',
      `NORMAL = gat_shape_direction(${space === '' ? 'gat_space' : model.write_normal_basis()}, NORMAL, gat_delta.gat_normal);`,
    ]);
    if (has_tangents) {
      lines.append('TANGENT = gat_shape_direction(gat_space, TANGENT, gat_delta.gat_tangent);');
      lines.append('BINORMAL = cross(NORMAL, TANGENT) * gat_hand;');
    }
    // The engine, too, takes it from the other two once they are skinned.
    const binormal: string = has_tangents ? 'BINORMAL = gat_square_binormal(NORMAL, TANGENT, BINORMAL);' : '';
    return `{ if (CUSTOM1.x > 0.5) { ${' '.join(lines)} } ${skinning} ${binormal} }`;
  }

  list_uniforms(): Dictionary {
    const uniforms: Dictionary = {};
    if (!this._own_deltas.is_empty()) uniforms.set('gat_table_address', this._own_deltas.size() >> 2);
    else uniforms.set('gat_deltas', _SharedTextures.find_or_create(this._shapes, this._shapes.bytes));
    uniforms.set('gat_delta_step', this._shapes.offset_step);
    uniforms.set('gat_shapes', this.words.texture);
    return uniforms;
  }

  /** Sends the values that changed, and returns how many bytes they are. */
  upload(): int {
    const core: _Core = this._core;
    const binding: int = _FrameLayout.BINDING_SHAPES;
    const size: int = core.count_binding_words(binding);
    const count: int = floori(float(size) / core.get_record_words(binding));
    const has_new_table: boolean = this._follow_ranges() || count !== this._table[_FrameLayout.SHAPES_ROW_COUNT];
    if (!has_new_table && !core.has_changed_records(binding)) return 0;
    const start: int = this._table.size() * 4;
    const uploads: _Upload[] = [];
    if (has_new_table) {
      this._table[_FrameLayout.SHAPES_ROW_COUNT] = count;
      uploads.append(new _Upload(_ShapePlaying.TABLE, 0, this._table.to_byte_array()));
      const deltas: _Upload = new _Upload(_ShapePlaying.DELTAS, 0, this._own_deltas);
      const end: _Upload[] = [deltas, new _Upload(_ShapePlaying.TABLE, start + size * 4, PackedByteArray())];
      if (!this.words.has_room(end)) {
        this.words.allocate(end);
        uploads.append(deltas);
        core.mark_all_records(binding);
      }
    }
    // At least a record, and as much as the texture takes at once.
    const shift: int = maxi(this.words.page_shift, ceili(log(core.get_record_words(binding)) / log(2.0)));
    for (const page of core.take_changed_pages(binding, shift))
      uploads.append(
        new _Upload(_ShapePlaying.TABLE, start + (page << (shift + 2)), core.read_page(binding, page, shift)),
      );
    this.words.write(uploads);
    let bytes: int = 0;
    for (const sent of uploads) bytes += sent.bytes.size();
    return bytes;
  }

  /** Returns whether the table changed, as it does the first time. */
  _follow_ranges(): boolean {
    if (this._ranges_version === this._ranges.version) return false;
    this._ranges_version = this._ranges.version;
    this._table[_FrameLayout.SHAPES_SEED_BITS] = this._ranges.seed_bits;
    for (const shape of range(this._shapes.names.size())) {
      const name: string = this._shapes.names[shape];
      const ends: Vector2 = this._ranges.ends.get(name, Vector2.ZERO);
      const bits: PackedInt32Array = _Words.bits_of(PackedFloat32Array([ends.x, ends.y]));
      const entry: int = _FrameLayout.SHAPES_ENTRIES + shape * _FrameLayout.SHAPE_WORDS;
      this._table[entry + _FrameLayout.SHAPE_SALT] = this._ranges.ends.has(name) ? _ShapeRanges.salt_of(name) : -1;
      this._table[entry + _FrameLayout.SHAPE_LEAST] = bits[0];
      this._table[entry + _FrameLayout.SHAPE_MOST] = bits[1];
    }
    return true;
  }
}

export namespace _ShapePlaying {
  // The two buffers of `words`.
  export const DELTAS: int = 0;
  export const TABLE: int = 1;
}
