import { _Looks } from '../../core/space/looks';
import { _SavedLayout } from '../../data/saved_layout';
import { _ClipTable } from '../clip_table';
import { _CrowdState } from '../crowd_state';
import { _Envelope } from './envelope';
import { _SavedPlayers } from './saved_players';
import { _SavedPoses } from './saved_poses';
import { _SavedVariation } from './saved_variation';
import { _StateCheck } from './state_check';
import { _WholePlayers } from './whole_players';

/** A crowd's state as a dictionary, and that as bytes. */
export class _SavedState extends RefCounted {
  /** Why the bytes cannot be loaded, or an empty string. */
  problem: string = '';
  /** The node's properties that were saved with them. */
  properties: Dictionary = {};
  /** Unchecked, and empty for a state that has none. */
  movement: Dictionary = {};
  _saved: Dictionary = {};
  // A dictionary for each of EXTRAS, which is empty if the state lacks that part.
  _extras: Dictionary<string, Dictionary> = {};

  /** The state must have a playback. With no `movement` and no extras, the bytes are those that earlier versions can read. */
  static encode(state: _CrowdState, node_properties: Dictionary, movement: Dictionary): PackedByteArray {
    const saved: Dictionary = _SavedState._describe(state, node_properties);
    saved.set('transforms', state.core.read_rows(state.core.get_count()));
    saved.set('looks', state.core.read_looks());
    saved.set('groups', state.core.read_groups());
    saved.set('ik_goals', state.ik.read_saved());
    new _SavedPlayers(state.core, state.playback.table).save(saved);
    let version: int = movement.is_empty() ? _SavedLayout.VERSION : _SavedLayout.MOVING_VERSION;
    if (!movement.is_empty()) saved.set('movement', movement as never);
    const extras: Dictionary<string, Dictionary> = _SavedState._write_extras(state);
    for (const key of _SavedState.EXTRAS) {
      if (extras.get(key).is_empty()) continue;
      saved.set(key, extras.get(key) as never);
      version = _SavedLayout.EXTRAS_VERSION;
    }
    return _Envelope.seal(var_to_bytes(saved), version);
  }

  static _write_extras(state: _CrowdState): Dictionary<string, Dictionary> {
    const extras: Dictionary<string, Dictionary> = {};
    extras.set('variation', _SavedVariation.write(state));
    extras.set('held_poses', _SavedPoses.write(state.core));
    return extras;
  }

  /** As `_StateCheck.find_damage`, once that has found none. */
  _find_damaged_extra(state: _CrowdState): string {
    const count: int = this.properties.get('instance_count') as int;
    if (!_SavedVariation.is_sound(this._extras.get('variation'), state, count)) return 'looks';
    const joints: PackedStringArray = this._saved.get('joints') as PackedStringArray;
    if (!_SavedPoses.is_sound(this._extras.get('held_poses'), state.core, count, joints.size())) return 'held poses';
    return '';
  }

  /** Every key with a value of its type. Those that take long to read are left empty. */
  static _describe(state: _CrowdState, node_properties: Dictionary): Dictionary {
    const table: _ClipTable = state.playback.table;
    const saved = {
      properties: node_properties,
      clock: state.core.get_clock(),
      transforms: PackedFloat32Array(),
      looks: PackedFloat32Array(),
      features: state.core.get_used_features() & _Looks.SAVED_FEATURES,
      shapes: state.shapes.save(),
      free_ids: state.core.list_free_ids(),
      groups: PackedInt64Array(),
      switches: state.switch_names,
      joints: table.rig._joint_names,
      clips: PackedStringArray(table.names),
      lengths: table.lengths,
      loop_modes: table.loop_modes,
      sequences: [],
      masks: [],
      autoplay: PackedFloat64Array([state.core.get_autoplay_time(), state.core.get_autoplay_seconds()]),
      players: [],
      graph: state.graphs.is_running ? [state.graphs.signature, state.graphs.defaults] : [],
      event_weight_threshold: state.settings.event_weight_threshold,
      ik_chains: state.ik.list_own_names(),
      ik_goals: PackedFloat32Array(),
    };
    return saved as never;
  }

  /** Sets `problem` or `properties`, which are like the node's own. Nothing changes until `restore`. */
  read(bytes: PackedByteArray, state: _CrowdState, node_properties: Dictionary): void {
    this.problem = _Envelope.find_problem(bytes);
    if (this.problem !== '') return;
    if (this._take(_Envelope.open(bytes), _SavedState._describe(state, node_properties)))
      this.problem = this._find_misfit(state);
    else
      this.problem = `its content is not a crowd's, or is over ${_Envelope.MOST_BYTES >> 20} MiB. ${_Envelope.WAY_OUT}`;
  }

  /** Returns whether it has the keys and types of the model, once what earlier formats lack is filled in. */
  _take(content: unknown, model: Dictionary): boolean {
    if (gd.typeof(content as int) !== Variant.Type.TYPE_DICTIONARY || (content as Dictionary).is_typed()) return false;
    const optional = {
      shapes: [],
      graph: [],
      groups: PackedInt64Array(),
      ik_chains: PackedStringArray(),
      ik_goals: PackedFloat32Array(),
      lengths: PackedFloat64Array(),
      loop_modes: PackedInt32Array(),
      event_weight_threshold: float(1),
    };
    this._saved = (optional as never as Dictionary).merged(content as Dictionary, true);
    if (gd.typeof(this._saved.get('movement') as int) === Variant.Type.TYPE_DICTIONARY) {
      this.movement = this._saved.get('movement') as Dictionary;
      this._saved.erase('movement');
    }
    for (const key of _SavedState.EXTRAS) {
      const extra: unknown = this._saved.get(key, {});
      if (gd.typeof(extra as int) !== Variant.Type.TYPE_DICTIONARY || (extra as Dictionary).is_typed()) return false;
      this._extras.set(key, extra as Dictionary);
      this._saved.erase(key);
    }
    const has_whole_players: boolean = gd.typeof(this._saved.get('players') as int) === Variant.Type.TYPE_DICTIONARY;
    if (has_whole_players && gd.typeof(this._saved.get('graph') as int) === Variant.Type.TYPE_ARRAY)
      new _WholePlayers().migrate(this._saved);
    if (!_StateCheck.is_like(this._saved, model)) return false;
    this.properties = this._saved.get('properties') as Dictionary;
    return _StateCheck.is_like(this.properties, model.get('properties') as Dictionary);
  }

  _find_misfit(state: _CrowdState): string {
    const graph = this._saved.get('graph') as unknown[];
    if (!graph.is_empty() && !(state.graphs.is_running && str(graph[0] as int) === state.graphs.signature))
      return 'it was saved with a graph that this crowd does not run. Give it the same graph first.';
    const check: _StateCheck = new _StateCheck(this._saved, state.core);
    let damage: string = check.find_damage();
    if (damage === '') damage = this._find_damaged_extra(state);
    if (damage !== '') return `its ${damage} are damaged. ${_Envelope.WAY_OUT}`;
    for (const name of check.list_used_clips()) {
      if (name !== '' && state.playback.table.find_slot(StringName(name)) < 0)
        return `it plays a clip "${name}" that this character lacks. Load it into a crowd that has that clip.`;
    }
    return '';
  }

  find_variation_seed(state: _CrowdState): int {
    return _SavedVariation.find_seed(this._extras.get('variation'), state);
  }

  get_clock(): float {
    return this._saved.get('clock') as float;
  }

  /** Call on a state with the saved count and a fresh playback at the saved clock. Clips and joints go by name. */
  restore(state: _CrowdState): void {
    const saved: Dictionary = this._saved;
    state.core.set_rows(saved.get('transforms') as PackedFloat32Array, 0, true);
    state.core.teleport(0, state.core.get_count());
    const free_ids: PackedInt32Array = saved.get('free_ids') as PackedInt32Array;
    state.core.restore_looks(
      saved.get('looks') as PackedFloat32Array,
      free_ids,
      saved.get('groups') as PackedInt64Array,
    );
    state.core.add_features(saved.get('features') as int);
    state.shapes.restore(saved.get('shapes') as unknown[]);
    _SavedVariation.restore(this._extras.get('variation'), state);
    state.move_switches(saved.get('switches') as PackedStringArray);
    state.ik.restore(saved.get('ik_chains') as PackedStringArray, saved.get('ik_goals') as PackedFloat32Array);
    _SavedPoses.restore(this._extras.get('held_poses'), state, saved.get('joints') as PackedStringArray);
    new _SavedPlayers(state.core, state.playback.table).restore(saved);
    const graph = saved.get('graph') as unknown[];
    if (!graph.is_empty()) state.graphs.defaults = graph[1] as Dictionary;
  }
}

export namespace _SavedState {
  /** The keys of the parts that only some crowds have. Each is a dictionary, and is left out while it is empty. */
  export const EXTRAS: string[] = ['variation', 'held_poses'];
}
