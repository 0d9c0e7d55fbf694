import { _SavedLayout } from '../../../src/data/saved_layout';
import { _Dice } from './dice';

/** Changes one number of a saved state, beneath its checksum. That gets past the checks far more often than a changed byte does. */
export class _StateDamage extends RefCounted {
  /** Returns what it changed. */
  static apply(saved: Dictionary, dice: _Dice): string {
    const value: float = (dice.pick(_StateDamage.NUMBERS) as float) * (dice.chance(0.3) ? -1.0 : 1.0);
    if (saved.has('movement') && dice.chance(0.6)) {
      const lists: string[] = ['agents', 'agents', 'agents', 'ledger', 'traits', 'gaits'];
      return _StateDamage._change_list(saved.get('movement') as Dictionary, lists, dice, value);
    }
    if (saved.has('variation') && dice.chance(0.4))
      return _StateDamage._change_list(saved.get('variation') as Dictionary, ['overrules'], dice, value);
    const players = saved.get('players') as unknown[];
    const fields: PackedInt32Array = players[0] as PackedInt32Array;
    const values: PackedFloat64Array = players[1] as PackedFloat64Array;
    if (fields.is_empty() || dice.chance(0.15))
      return _StateDamage._change_list(saved, ['autoplay', 'lengths', 'transforms', 'looks', 'ik_goals'], dice, value);
    const at: int = dice.below(fields.size());
    if (dice.chance(0.5)) values[at] = value;
    else {
      // The writer leaves out the fields that do not change.
      fields.insert(at, dice.below(_SavedLayout.PLAYER_GRAPH_WAKE + 1));
      values.insert(at, value);
    }
    return `change ${at}, of field ${fields[at]}, to ${var_to_str(value)}`;
  }

  static _change_list(saved: Dictionary, keys: string[], dice: _Dice, value: float): string {
    const key: string = dice.pick(keys) as string;
    const numbers = Array(saved.get(key) as float[]) as unknown[];
    if (numbers.is_empty()) return `nothing of ${key}`;
    const at: int = dice.below(numbers.size());
    numbers[at] = value;
    saved.set(key, type_convert(numbers, gd.typeof(saved.get(key) as int)));
    return `${key} ${at} to ${var_to_str(value)}`;
  }
}

export namespace _StateDamage {
  export const NUMBERS: float[] = [
    0.0,
    0.0,
    1.0,
    1.0,
    2.0,
    3.0,
    7.0,
    0.5,
    256.0,
    1e-7,
    1e-300,
    1e9,
    1e17,
    1e38,
    INF,
    NAN,
  ];
}
