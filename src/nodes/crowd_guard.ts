import { _Format } from '../data/format';
import { GatCharacter } from '../data/gat_character';
import { _Layout } from '../data/layout';
import { _Names } from '../data/names';

/** Explains what is wrong with the arguments of a call on a crowd. Each check gives an empty string if nothing is. */
export class _CrowdGuard extends RefCounted {
  static explain_id(count: int): string {
    if (count === 0) return 'the crowd has no instances. Set instance_count first.';
    return `the crowd has instances 0 to ${count - 1}. Use one of those ids, or raise instance_count.`;
  }

  static explain_no_rig(character: GatCharacter | null): string {
    return character === null ? 'the crowd has no character. Set its character first.' : character._find_problem();
  }

  /** `kind` is "clip" or "joint". */
  static explain_name(character: GatCharacter, kind: string, name: string, names: PackedStringArray): string {
    return `${_Format.name_of(character)} has no such ${kind}. ${_Names.suggest(name, names)}`;
  }

  static check_number(what: string, value: float, limit: float): string {
    if (absf(value) <= limit) return '';
    return `${what} is ${value}. Pass a number between ${-int(limit)} and ${int(limit)}.`;
  }

  static check_rows(rows: PackedFloat32Array, first_id: int, count: int): string {
    if (rows.size() % _Layout.MATRIX_WORDS !== 0) {
      return `there are ${rows.size()} floats. Pass 12 for each instance, in the order of MultiMesh.buffer.`;
    }
    const given: int = floori(float(rows.size()) / _Layout.MATRIX_WORDS);
    if (first_id < 0 || first_id + given > count) {
      return `they are for instances ${first_id} to ${first_id + given - 1}, but ${_CrowdGuard.explain_id(count)}`;
    }
    if (_CrowdGuard.are_finite(rows)) return '';
    let at: int = 0;
    while (is_finite(rows[at])) at += 1;
    const id: int = first_id + floori(float(at) / _Layout.MATRIX_WORDS);
    return `the one for instance ${id} holds ${rows[at]}. Pass finite numbers.`;
  }

  /** Scans in the engine are far faster than one in a script. A vector with a NaN does not equal itself. */
  static are_finite(rows: PackedFloat32Array): boolean {
    const vectors: PackedVector4Array = rows.to_byte_array().to_vector4_array();
    const same: PackedVector4Array = vectors;
    return vectors === same && !rows.has(INF) && !rows.has(-INF);
  }
}
