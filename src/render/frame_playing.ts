import { _VertexFrames } from '../data/vertex_frames';
import { _ModelSpace } from './model_space';
import { _SharedTextures } from './shared_textures';
import { _WordPages } from './word_pages';

/** What a material needs to play vertex animation. shaders/parts/skin_frames.inc does the work. */
export class _FramePlaying extends RefCounted {
  static list_uniforms(frames: _VertexFrames): Dictionary {
    const shift: int = _WordPages.choose_shift(frames.bytes.size() >> 2);
    const uniforms: Dictionary = {};
    uniforms.set('gat_vertices', _SharedTextures.find_or_create(frames, frames.bytes));
    uniforms.set('gat_vertex_layout', Vector3i(frames.column_count, frames.record_words, shift));
    uniforms.set('gat_offset_low', frames.offset_range.position);
    uniforms.set('gat_offset_size', frames.offset_range.size);
    return uniforms;
  }

  /** A statement for vertex(). `skinning` is for attachments, which have no column. */
  static write_code(skinning: string, model: _ModelSpace): string {
    const has_tangents: boolean = model.has_tangents;
    const space: string = model.write_basis() === '' ? '' : `${model.write_basis()} * `;
    const normal_space: string = space === '' ? '' : `${model.write_normal_basis()} * `;
    const lines: PackedStringArray = PackedStringArray([
      `GatVertex gat_vertex = gat_play_frames(gat_instance, CUSTOM1.x, ${has_tangents});`,
      has_tangents ? 'float gat_hand = dot(cross(NORMAL, TANGENT), BINORMAL) < 0.0 ? -1.0 : 1.0;' : '',
      `VERTEX += ${space}gat_vertex.gat_offset;`,
      `NORMAL = normalize(${normal_space}gat_vertex.gat_normal);`,
    ]);
    if (has_tangents) {
      lines.append(`TANGENT = normalize(${space}gat_vertex.gat_tangent + TANGENT * 1e-6);`);
      lines.append('BINORMAL = cross(NORMAL, TANGENT) * gat_hand;');
    }
    return `if (CUSTOM1.x > 0.5) { ${' '.join(lines)} } else ${skinning}`;
  }
}
