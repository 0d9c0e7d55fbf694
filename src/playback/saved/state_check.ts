import { _Core } from '../../core/core';
import { _Looks } from '../../core/space/looks';
import { _Format } from '../../data/format';
import { GatSequence } from '../../data/gat_sequence';
import { _Layout } from '../../data/layout';
import { _SavedLayout } from '../../data/saved_layout';
import { _Words } from '../../data/words';

/** Proves that the parts of a saved state agree with each other. A checksum says nothing of who wrote them. */
export class _StateCheck extends RefCounted {
  _saved: Dictionary;
  _count: int = 0;
  _core: _Core;
  // By number: 1 for those that are not null.
  _has_sequence: PackedByteArray = PackedByteArray();
  _has_mask: PackedByteArray = PackedByteArray();

  constructor(saved: Dictionary, core: _Core) {
    super();
    this._saved = saved;
    this._core = core;
  }

  /** Whether it has exactly the keys of the model, each with a value of the same type. */
  static is_like(given: Dictionary, model: Dictionary): boolean {
    for (const key of model.keys())
      if (gd.typeof(given.get(key) as int) !== gd.typeof(model.get(key) as int)) return false;
    return given.size() === model.size();
  }

  static create_sequence(fields: unknown[]): GatSequence {
    const sequence: GatSequence = new GatSequence();
    sequence.name = fields[0] as StringName;
    sequence.clips = fields[1] as PackedStringArray;
    sequence.positions = fields[2] as PackedFloat32Array;
    sequence.speeds = fields[3] as PackedFloat32Array;
    return sequence;
  }

  /** The name of the first part that is wrong, or an empty string. Each part must already have its type, and a graph must be the one that runs. */
  find_damage(): string {
    if (!this._check_settings()) return 'settings';
    if (!this._has_records(this._saved.get('transforms') as PackedFloat32Array, _Layout.MATRIX_WORDS))
      return 'transforms';
    if (!this._check_looks()) return 'looks';
    if (!this._check_groups()) return 'groups';
    if (!this._check_shapes()) return 'blend shapes';
    if (!this._check_goals()) return 'IK goals';
    if (!this._check_sources()) return 'clips';
    if (!this._check_masks()) return 'masks';
    if (!this._check_graph()) return 'graph parameters';
    return this._check_players() ? '' : 'playing clips';
  }

  /** The clips that instances play, or are to. Call it once no damage has been found. */
  list_used_clips(): PackedStringArray {
    const clips: PackedStringArray = this._saved.get('clips') as PackedStringArray;
    const sequences = this._saved.get('sequences') as unknown[];
    const properties: Dictionary = this._saved.get('properties') as Dictionary;
    const used: PackedStringArray = PackedStringArray();
    const uses: PackedByteArray = this._core.get_checked_uses();
    for (const source of range(uses.size())) {
      if (uses[source] === 0) continue;
      if (source < clips.size()) used.append(clips[source]);
      else used.append_array(_StateCheck.create_sequence(sequences[source - clips.size()] as unknown[]).clips);
    }
    const dealt: PackedStringArray = properties.get('autoplay_clips') as PackedStringArray;
    for (const clip of clips)
      if (dealt.is_empty() ? clip === str(properties.get('autoplay')) : dealt.has(clip)) used.append(clip);
    return used;
  }

  _has_types(items: unknown, types: int[]): boolean {
    if (gd.typeof(items as int) !== Variant.Type.TYPE_ARRAY || len(items as int[]) !== types.size()) return false;
    for (const index of range(types.size())) if (gd.typeof((items as int[])[index]) !== types[index]) return false;
    return true;
  }

  _has_records(words: PackedFloat32Array, record_words: int): boolean {
    return words.size() === this._count * record_words && _Words.are_finite(words.to_byte_array());
  }

  _check_settings(): boolean {
    const properties: Dictionary = this._saved.get('properties') as Dictionary;
    const speeds: Vector2 = properties.get('autoplay_speed_range') as Vector2;
    for (const speed of [speeds.x, speeds.y, properties.get('speed_scale') as float])
      if (!(absf(speed) <= _Format.MAX_SPEED)) return false;
    const times: PackedFloat64Array = (this._saved.get('autoplay') as PackedFloat64Array).duplicate();
    const clock: float = this._saved.get('clock') as float;
    times.append(clock);
    for (const time of times) if (!(absf(time) <= _StateCheck.LATEST)) return false;
    this._count = properties.get('instance_count') as int;
    return times.size() === 3 && clock >= 0.0 && this._count >= 0 && this._count <= _Format.MAX_INSTANCES;
  }

  _check_looks(): boolean {
    const looks: PackedFloat32Array = this._saved.get('looks') as PackedFloat32Array;
    if (!this._has_records(looks, _SavedLayout.LOOK_WORDS)) return false;
    if (!this._core.check_saved_looks(this._count, looks, this._get_free_ids())) return false;
    const features: int = this._saved.get('features') as int;
    return features >= 0 && features <= _Looks.SAVED_FEATURES;
  }

  _check_groups(): boolean {
    const groups: PackedInt64Array = this._saved.get('groups') as PackedInt64Array;
    return this._core.check_saved_groups(this._count, groups, this._get_free_ids());
  }

  _get_free_ids(): PackedInt32Array {
    return this._saved.get('free_ids') as PackedInt32Array;
  }

  _check_shapes(): boolean {
    const shapes = this._saved.get('shapes') as unknown[];
    const floats: int = Variant.Type.TYPE_PACKED_FLOAT32_ARRAY;
    if (!this._has_types(shapes, [Variant.Type.TYPE_PACKED_STRING_ARRAY, floats, floats])) return shapes.is_empty();
    const names: int = (shapes[0] as PackedStringArray).size();
    const words: PackedFloat32Array = shapes[1] as PackedFloat32Array;
    const excesses: PackedFloat32Array = shapes[2] as PackedFloat32Array;
    if (words.size() > this._count * names || excesses.size() !== names) return false;
    return words.size() % maxi(names, 1) === 0 && _Words.are_finite(gd.ops.add(words, excesses).to_byte_array());
  }

  _check_goals(): boolean {
    const words: PackedFloat32Array = this._saved.get('ik_goals') as PackedFloat32Array;
    const record_words: int = (this._saved.get('ik_chains') as PackedStringArray).size() * _SavedLayout.GOAL_WORDS;
    return (
      [record_words, (this._count + 1) * record_words].has(words.size()) && _Words.are_finite(words.to_byte_array())
    );
  }

  _check_sources(): boolean {
    const clips: PackedStringArray = this._saved.get('clips') as PackedStringArray;
    if (clips.count('') !== _SavedLayout.SLOT_FIRST_CLIP || clips.rfind('') >= _SavedLayout.SLOT_FIRST_CLIP)
      return false;
    const lengths = this._saved.get('lengths') as PackedFloat64Array;
    if (![0, clips.size()].has(lengths.size()) || len(this._saved.get('loop_modes') as int[]) !== lengths.size())
      return false;
    for (const length of lengths) if (!(length > 0.0 && length <= _StateCheck.LATEST)) return false;
    const names: Dictionary<string, boolean> = {};
    for (const fields of this._saved.get('sequences') as unknown[]) {
      this._has_sequence.append(int(fields !== null));
      if (fields === null) continue;
      if (!this._has_types(fields as unknown[], _StateCheck.SEQUENCE_TYPES)) return false;
      const sequence: GatSequence = _StateCheck.create_sequence(fields as unknown[]);
      const name: string = String(sequence.name);
      if (sequence._find_problem() !== '' || names.has(name)) return false;
      for (const clip of sequence.clips) if (clip === '' || !clips.has(clip)) return false;
      names.set(name, true);
    }
    return true;
  }

  _check_masks(): boolean {
    const joints: int = (this._saved.get('joints') as PackedStringArray).size();
    for (const mask of this._saved.get('masks') as unknown[]) {
      this._has_mask.append(int(mask !== null));
      if (mask === null) continue;
      if (gd.typeof(mask as int) !== Variant.Type.TYPE_PACKED_FLOAT32_ARRAY || len(mask as int[]) !== joints)
        return false;
      for (const weight of mask as PackedFloat32Array) if (!(weight >= 0.0 && weight <= 1.0)) return false;
    }
    return true;
  }

  _check_graph(): boolean {
    const graph = this._saved.get('graph') as unknown[];
    return this._has_types(graph, _StateCheck.GRAPH_TYPES) ? !(graph[1] as Dictionary).is_typed() : graph.is_empty();
  }

  _check_players(): boolean {
    const players = this._saved.get('players') as unknown[];
    if (!this._has_types(players, _StateCheck.PLAYER_TYPES)) return false;
    const fields: PackedInt32Array = players[0] as PackedInt32Array;
    const values: PackedFloat64Array = players[1] as PackedFloat64Array;
    this._core.set_checked_ids(this._count, this._get_free_ids());
    this._core.begin_player_check(
      this._saved.get('clock') as float,
      (this._saved.get('clips') as PackedStringArray).size(),
      this._has_sequence,
      this._has_mask,
      !(this._saved.get('graph') as unknown[]).is_empty(),
    );
    for (const first of range(0, fields.size(), _StateCheck.CHANGES_AT_ONCE)) {
      const end: int = first + _StateCheck.CHANGES_AT_ONCE;
      if (!this._core.check_saved_players(fields.slice(first, end), values.slice(first, end))) return false;
    }
    return fields.size() === values.size() && this._core.end_player_check();
  }
}

export namespace _StateCheck {
  /** Seconds: 300 years, after which a double no longer tells the moments of a frame apart. */
  export const LATEST: float = 1e10;
  /** The core keeps room for the longest array that it was handed, so it gets the players in pieces. */
  export const CHANGES_AT_ONCE: int = 8192;
  export const SEQUENCE_TYPES: int[] = [
    Variant.Type.TYPE_STRING_NAME,
    Variant.Type.TYPE_PACKED_STRING_ARRAY,
    Variant.Type.TYPE_PACKED_FLOAT32_ARRAY,
    Variant.Type.TYPE_PACKED_FLOAT32_ARRAY,
  ];
  export const GRAPH_TYPES: int[] = [Variant.Type.TYPE_STRING, Variant.Type.TYPE_DICTIONARY];
  export const PLAYER_TYPES: int[] = [Variant.Type.TYPE_PACKED_INT32_ARRAY, Variant.Type.TYPE_PACKED_FLOAT64_ARRAY];
}
