import { GatCharacter } from '../../../src/data/gat_character';
import { GatLocomotion } from '../../../src/data/gat_locomotion';
import { GatSequence } from '../../../src/data/gat_sequence';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { GatNavigation3D } from '../../../src/nodes/gat_navigation_3d';
import { _Arguments } from './arguments';
import { _Dice } from './dice';
import { _Dressing } from './dressing';
import { _ErrorCount } from './error_count';
import { _RandomGame } from './random_game';

/** Plays one random game on the native core and on the fallback, which checks every index. It logs an error for any fault. */
export class _BothBuilds extends RefCounted {
  errors: _ErrorCount = new _ErrorCount();
  does_damage: boolean = false;
  _first_graph: Resource = load('res://fixtures/v1/graph.tres') as Resource;
  _second_graph: Resource = load('res://traces/graph.tres') as Resource;

  /** Starts from a state, unless that is empty. Returns false if it was refused. */
  play(game_seed: int, state: PackedByteArray, steps: int): boolean {
    const fallback: PackedStringArray = this._play_on(false, game_seed, state, steps);
    const native: PackedStringArray = this._play_on(true, game_seed, state, steps);
    let line: int = 0;
    while (line < mini(native.size(), fallback.size()) && native[line] === fallback[line]) line += 1;
    if (native !== fallback) {
      const seen: string = `${fallback.slice(line, line + 1)} natively is ${native.slice(line, line + 1)}`;
      push_error(`The builds differ: ${seen}, after ${this._list_commands(fallback.slice(0, line))}`);
    }
    return !fallback.is_empty();
  }

  _play_on(is_native: boolean, game_seed: int, state: PackedByteArray, steps: int): PackedStringArray {
    ProjectSettings.set_setting('gat_crowds/core/use_native', is_native);
    const dice: _Dice = new _Dice(game_seed);
    const crowd: GatMultiMeshInstance3D = this._create_crowd(dice, !state.is_empty());
    const navigation: GatNavigation3D = new GatNavigation3D();
    if (dice.chance(0.5)) this._set_moving(crowd, navigation, dice);
    if (crowd.is_core_native() !== is_native) push_error('The native core did not load.');
    const before: PackedByteArray = crowd.save_state();
    const is_taken: boolean = state.is_empty() || crowd.load_state(state);
    if (!is_taken && crowd.save_state() !== before) push_error('A refused state changed the crowd.');
    const history: PackedStringArray = is_taken ? this._run_game(crowd, dice, steps) : PackedStringArray();
    crowd.free();
    navigation.free();
    return history;
  }

  _run_game(crowd: GatMultiMeshInstance3D, dice: _Dice, steps: int): PackedStringArray {
    const game: _RandomGame = new _RandomGame(crowd, dice, this.errors);
    game.does_damage = this.does_damage;
    dice.malice = this.does_damage ? 0.0 : (dice.pick([0.0, 0.03, 0.15]) as float);
    game.play(steps);
    if (game.fault !== '') push_error(`A fault: ${game.fault}, in ${this._list_commands(game.history)}`);
    return game.history;
  }

  /** The states that are mutated were saved with the first character, on its graph. */
  _create_crowd(dice: _Dice, takes_state: boolean): GatMultiMeshInstance3D {
    const is_first: boolean = takes_state || dice.chance(0.3);
    const path: string = is_first ? 'res://fixtures/v1/morphing.res' : 'res://traces/actor.res';
    const crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    // A game changes its character's clips.
    crowd.character = ResourceLoader.load(path, '', ResourceLoader.CACHE_MODE_IGNORE) as GatCharacter;
    if (takes_state || dice.chance(0.5)) crowd.set('graph', is_first ? this._first_graph : this._second_graph);
    const sequence: GatSequence = new GatSequence();
    sequence.name = StringName(_Arguments.SEQUENCE);
    sequence.clips = PackedStringArray(is_first ? ['sway', 'puff'] : ['idle', 'walk', 'run']);
    crowd.sequences = [sequence];
    crowd.instance_count = 6;
    if (dice.chance(0.5)) {
      crowd.attachments = _Dressing.create_attachments();
      crowd.variation = _Dressing.create_variation(dice);
    }
    if (dice.chance(0.5)) crowd.collected_events = PackedStringArray(['step', 'blow', 'swallow']);
    for (const id of range(crowd.instance_count)) crowd.set_instance_transform(id, dice.roll_transform());
    if (!is_first && dice.chance(0.4)) {
      crowd.root_motion_track = NodePath('B0');
      crowd.apply_root_motion = dice.chance(0.7);
    }
    return crowd;
  }

  _set_moving(crowd: GatMultiMeshInstance3D, navigation: GatNavigation3D, dice: _Dice): void {
    crowd.navigation = navigation;
    for (const id of range(crowd.instance_count)) crowd.set_instance_groups(id, 1 << (id % 2));
    if (dice.chance(0.3)) return;
    const locomotion: GatLocomotion = new GatLocomotion();
    if (crowd._gat_state.list_clip_names().has('walk')) locomotion.gaits = PackedStringArray(['idle', 'walk', 'run']);
    crowd.locomotion = locomotion;
  }

  _list_commands(history: PackedStringArray): string {
    const commands: PackedStringArray = PackedStringArray();
    for (const line of history) if (line.ends_with(')') && !line.begins_with('gave')) commands.append(line);
    return ';'.join(commands);
  }
}
