import { GatCharacter } from '../../../src/data/gat_character';
import { GatClip } from '../../../src/data/gat_clip';
import { GatRig } from '../../../src/data/gat_rig';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { GatNavigation3D } from '../../../src/nodes/gat_navigation_3d';
import { GatSelection } from '../../../src/nodes/gat_selection';
import { _Envelope } from '../../../src/playback/saved/envelope';
import { _Arguments } from './arguments';
import { _Dice } from './dice';
import { _Dressing } from './dressing';
import { _ErrorCount } from './error_count';
import { _StateDamage } from './state_damage';

/** Gives a crowd seeded random commands, also from its signals' handlers. It finds the methods itself, so a new one needs no entry. */
export class _RandomGame extends RefCounted {
  /** A line for each command with its result, each signal, and each state that followed. */
  history: PackedStringArray = PackedStringArray();
  /** The first promise that the crowd broke, or an empty string. */
  fault: string = '';
  /** Whether it damages the state after each step. */
  does_damage: boolean = false;
  _crowd: GatMultiMeshInstance3D;
  /** Null for a game with no movement. */
  _navigation: GatNavigation3D | null;
  _dice: _Dice;
  _errors: _ErrorCount;
  _arguments: _Arguments;
  _crowd_methods: unknown[];
  _selection_methods: unknown[];
  _properties: unknown[] = [];
  _commands_in_handlers: int = 0;

  constructor(crowd: GatMultiMeshInstance3D, dice: _Dice, errors: _ErrorCount) {
    super();
    this._crowd = crowd;
    this._navigation = crowd.navigation;
    this._dice = dice;
    this._errors = errors;
    this._arguments = new _Arguments(dice, crowd);
    this._crowd_methods = this._list_methods(crowd);
    this._selection_methods = this._list_methods(crowd.select_all());
    for (const property of crowd.get_property_list())
      if (_RandomGame.PROPERTIES.has(property.get('name') as string)) this._properties.append(property);
    // Only what is listened to is worked out.
    for (const name of _RandomGame.SIGNALS) if (dice.chance(0.7)) this._toggle_listener(name);
  }

  play(steps: int): void {
    for (const _step of range(steps)) {
      for (const _command of range(_RandomGame.COMMANDS_IN_STEP)) this._try_command();
      this._commands_in_handlers = _RandomGame.COMMANDS_IN_STEP;
      // A long step takes as long as there are loops and events in it, so none is huge.
      const seconds: float = this._dice.is_bad() ? (this._dice.pick([NAN, INF, -1.0, 1e30]) as float) : 0.3;
      const delta: float = seconds * (this._dice.pick([0.0, 0.05, 0.5, 1.0, 3.0]) as float);
      if (this._navigation !== null) this._call(this._navigation, 'advance', [delta]);
      this._call(this._crowd, 'advance', [delta]);
      this._commands_in_handlers = 0;
      this._observe();
      if (this.does_damage) this._damage();
    }
  }

  _list_methods(target: GodotObject): unknown[] {
    const methods: unknown[] = [];
    for (const method of (target.get_script() as Script).get_script_method_list()) {
      const name: string = method.get('name') as string;
      if (name.begins_with('_') || name.begins_with('@') || _RandomGame.LEFT_OUT.has(name)) continue;
      for (const _share of range(name.begins_with('play') || _RandomGame.FAVOURED.has(name) ? 5 : 1))
        methods.append(method);
    }
    return methods;
  }

  /** A refused command logs one error, and changes nothing. */
  _try_command(): void {
    const before: PackedByteArray = this._crowd.save_state();
    const errors_before: int = this._errors.count;
    const lines_before: int = this.history.size();
    if (this._dice.chance(0.15)) {
      this._change_setting();
      return;
    }
    this._command();
    const logged: int = this._errors.count - errors_before;
    if (logged > 1) this._blame(`${logged} errors followed ${this.history[lines_before]}`);
    if (logged === 1 && this._crowd.save_state() !== before)
      this._blame(`a refused command changed the state: ${this.history[lines_before]}`);
  }

  _command(): void {
    const ids: PackedInt32Array = this._arguments.make_ids();
    const is_bulk: boolean = this._dice.chance(0.35);
    const selection: GatSelection | null = is_bulk ? this._crowd.select(ids) : null;
    if (is_bulk && selection === null) return;
    const method = this._dice.pick(is_bulk ? this._selection_methods : this._crowd_methods) as Dictionary;
    const wanted = method.get('args') as Dictionary[];
    const left_out: int = this._dice.below((method.get('default_args') as unknown[]).size() + 1);
    const values: unknown[] = [];
    this._arguments.list_size = is_bulk ? ids.size() : 1 + this._dice.below(3);
    for (const index of range(wanted.size() - left_out)) values.append(this._arguments.make(wanted[index]));
    this._call(is_bulk ? (selection as GatSelection) : this._crowd, method.get('name') as string, values);
  }

  _change_setting(): void {
    const dice: _Dice = this._dice;
    const rig: GatRig = (this._crowd.character as GatCharacter).rig as GatRig;
    const clip: GatClip = rig.get_clip(dice.pick(Array(rig.get_clip_names()) as unknown[]) as StringName) as GatClip;
    const kind: int = dice.below(this._navigation === null ? 10 : 12);
    if (!this._crowd.attachments.is_empty() && dice.chance(0.2)) this._change_variation();
    else if (kind === 0) this._call(clip, 'set', ['loop_mode', dice.below(3)]);
    else if (kind === 1) this._call(clip, 'add_event', [this._arguments.make_name('event'), dice.roll_float()]);
    else if (kind === 2) this._toggle_listener(dice.pick(_RandomGame.SIGNALS) as string);
    else if (kind === 3) this._call(this._crowd, 'set', ['instance_count', 3 + dice.below(8)]);
    else if (kind === 4) this._call(this._crowd, 'set', ['speed_scale', dice.pick([1.0, -1.0, 0.0, 2.0, NAN, INF])]);
    else if (kind === 5) this._reload();
    else if (kind >= 10) this._change_movement();
    else {
      const property = dice.pick(this._properties) as Dictionary;
      this._call(this._crowd, 'set', [property.get('name'), this._arguments.make(property)]);
    }
  }

  _change_variation(): void {
    this.history.append('change_variation()');
    this._crowd.variation = this._dice.chance(0.8) ? _Dressing.create_variation(this._dice) : null;
  }

  _change_movement(): void {
    const dice: _Dice = this._dice;
    const kind: int = dice.below(5);
    if (kind === 0) {
      this.history.append('toggle_navigation()');
      this._crowd.navigation = this._crowd.navigation === null ? this._navigation : null;
    } else if (kind === 1) this._call(this._crowd, 'set', ['position', Vector3(dice.below(3), 0.0, dice.below(3))]);
    else if (kind === 2) this._call(this._navigation as GatNavigation3D, 'set', ['step_rate', 9 + dice.below(22)]);
    else if (kind === 3) this._call(this._crowd, 'set', ['active', dice.chance(0.8)]);
    else if (this._crowd.locomotion !== null)
      this._call(this._crowd.locomotion, 'set', [dice.pick(['radius', 'speed', 'tilt', 'mass']), dice.roll_float()]);
  }

  _reload(): void {
    this.history.append('load_state(save_state())');
    if (!this._crowd.load_state(this._crowd.save_state())) this._blame('it refused the state that it had saved');
  }

  _damage(): void {
    this._reload();
    const before: PackedByteArray = this._crowd.save_state();
    const saved = _Envelope.open(before) as Dictionary;
    this.history.append(`damage(${_StateDamage.apply(saved, this._dice)})`);
    if (!this._crowd.load_state(_Envelope.seal(var_to_bytes(saved))) && this._crowd.save_state() !== before)
      this._blame('a refused state changed it');
  }

  _toggle_listener(name: string): void {
    // Its name fills the places that a signal has no arguments for.
    const padding: unknown[] = [name];
    for (const found of this._crowd.get_signal_list()) {
      if (found.get('name') !== name) continue;
      while (padding.size() + (found.get('args') as unknown[]).size() < 5) padding.append(name);
    }
    const listener: Callable = this._hear.bindv(padding);
    if (this._crowd.is_connected(name, listener)) this._crowd.disconnect(name, listener);
    else this._crowd.connect(name, listener);
  }

  /** The signal's name follows its own arguments. An object differs from game to game. */
  _hear(id: int, second: unknown, third: unknown, _fourth: unknown, _name: string): void {
    const is_object: boolean = gd.typeof(second as int) === Variant.Type.TYPE_OBJECT;
    this.history.append(`heard ${id} ${is_object ? '' : str(second as int)} ${third}`);
    if (this._commands_in_handlers === 0 || !this._dice.chance(0.3)) return;
    this._commands_in_handlers -= 1;
    this._command();
  }

  _observe(): void {
    const poses: unknown[] = [];
    for (const id of this._crowd.get_instance_ids()) poses.append(this._crowd.get_joint_transform(id, 'B2'));
    this.history.append(`poses ${this._describe(poses)}`);
    if (this._crowd.variation !== null)
      for (const dressed of this._crowd.get_instance_ids())
        this.history.append(`look ${this._crowd.get_instance_look(dressed)}`);
    this.history.append(`state ${hash(this._crowd.save_state())}`);
  }

  _call(target: GodotObject, method: string, values: unknown[]): void {
    const shown: PackedStringArray = PackedStringArray();
    for (const value of values) shown.append(var_to_str(this._flatten(value)).replace('\n', ' '));
    this.history.append(`${target instanceof GatSelection ? target.ids : ''} ${method}(${', '.join(shown)})`);
    const result = target.callv(method, values) as Dictionary | null;
    if (result !== null) this.history.append(`gave ${this._describe(this._flatten(result))}`);
  }

  /** An object stands for its public properties. */
  _flatten(value: unknown): unknown {
    if (gd.typeof(value as int) !== Variant.Type.TYPE_OBJECT || value === null) return value;
    if (value === this._crowd) return 'the crowd';
    const properties: Dictionary = {};
    for (const property of (value as GodotObject).get_property_list()) {
      const name: string = property.get('name') as string;
      const is_own: boolean =
        ((property.get('usage') as int) & PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE) !== 0;
      if (is_own && !name.begins_with('_')) properties.set(name, (value as GodotObject).get(name));
    }
    return properties;
  }

  /** Exact to the bit, but for NaN, whose bits mean nothing. */
  _describe(value: unknown): string {
    const text: string = str(value as int);
    return text.contains('nan') ? text : `${text} #${hash(var_to_bytes(value))}`;
  }

  _blame(problem: string): void {
    if (this.fault === '') this.fault = problem;
  }
}

export namespace _RandomGame {
  export const COMMANDS_IN_STEP: int = 5;
  /** The game calls the first two itself. The last differs between the builds. */
  export const LEFT_OUT: string[] = ['advance', 'select', 'is_core_native'];
  /** With those that play something, these lead to the most states, and come more often. */
  export const FAVOURED: string[] = [
    'queue',
    'seek',
    'resume',
    'set_blend_position',
    'set_parameter',
    'travel',
    'move_to',
    'chase',
  ];
  export const SIGNALS: string[] = [
    'animation_started',
    'animation_finished',
    'animation_looped',
    'animation_event',
    'override_finished',
    'instance_arrived',
    'instance_in_reach',
    'goal_unreachable',
  ];
  export const PROPERTIES: string[] = [
    'apply_root_motion',
    'autoplay',
    'autoplay_clips',
    'autoplay_seed',
    'autoplay_speed_range',
    'blend_easing',
    'collected_events',
    'event_weight_threshold',
    'playback_default_blend_time',
    'rand_anim_offset',
    'root_motion_local',
    'root_motion_track',
    'variation_seed',
  ];
}
