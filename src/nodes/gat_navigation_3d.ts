import { _MovementLines } from '../movement/movement_lines';
import { _Simulation } from '../movement/simulation';
import { _EditorWatch } from './editing/editor_watch';
import { _LateFree } from './late_free';
import { _NavigationBodies } from './navigation/navigation_bodies';

/**
 * Moves crowds: their instances find their way, avoid each other, and follow the ground.
 *
 * A level needs one. Set it as the [member GatMultiMeshInstance3D.navigation] of each crowd, and then give orders to
 * instances or selections. They walk on the navigation mesh of its world, or on a plane if there is none. The work is
 * done in fixed steps on other threads, and frames are drawn between the steps.
 * [codeblock]
 * var navigation := GatNavigation3D.new()
 * add_child(navigation)
 * crowd.navigation = navigation
 * crowd.select_all().move_to(Vector3(10, 0, 4))
 * [/codeblock]
 */
export class GatNavigation3D extends _NavigationBodies {
  /** Lets its crowds walk in the editor. Turning it off puts them back. It is not saved, and nor is where they walk to. */
  @export_custom(PropertyHint.PROPERTY_HINT_NONE, '', PropertyUsageFlags.PROPERTY_USAGE_EDITOR) preview: boolean =
    gd.getset({
      value: false,
      get: null,
      set: (value: boolean) => {
        this.preview = value;
        this._follow_preview(this.is_inside_tree());
      },
    });
  /** When the crowds move on: in each frame, in each physics tick, or only when a script calls [method advance]. */
  @exports callback_mode_process: AnimationMixer.AnimationCallbackModeProcess = gd.getset({
    value: AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE,
    get: null,
    set: (value: AnimationMixer.AnimationCallbackModeProcess) => {
      if (value < 0 || value > AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL) {
        push_error(
          `Cannot set callback_mode_process to ${value}: Use an AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_ constant.`,
        );
      } else if (value !== this.callback_mode_process) {
        this.callback_mode_process = value;
        this._follow_callback_mode();
        if (value === AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL) this._stop_clock();
      }
    },
  });
  /**
   * How often the instances decide where to go, from 10 to 30 times a second. More often, they react sooner and cost
   * more CPU time. Drawing is smooth at any rate.
   */
  @export_range(10, 30, 1, 'suffix:Hz') step_rate: int = gd.getset({
    value: 15,
    get: null,
    set: (value: int) => {
      if (!this._accepts('set step_rate', value, 10, 30)) return;
      this.step_rate = value;
      this._gat_simulation.rate = value;
    },
  });
  /** How many threads share a step, up to 8. 0 chooses by the processor. It never changes a result. */
  @export_range(0, 8) thread_count: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      if (!this._accepts('set thread_count', value, 0, 8)) return;
      this.thread_count = value;
      this._gat_stepper.thread_count = value;
    },
  });
  /**
   * Shows routes, velocities or walls as lines, in the editor and in the game. It is a sum of DEBUG_DRAW_ constants,
   * and at 0 it costs nothing.
   */
  @export_flags('Routes', 'Velocities', 'Walls') debug_draw: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      if (value < 0 || value > _MovementLines.ALL) {
        push_error(`Cannot set debug_draw: it is ${value}. Add up DEBUG_DRAW_ constants.`);
      } else if (value !== this.debug_draw) {
        this.debug_draw = value;
        this._replace_lines();
      }
    },
  });

  _gat_watch: _EditorWatch | null = null;
  _gat_lines: _MovementLines | null = null;

  /**
   * Moves its crowds on by [param delta] seconds, and returns when every step that is due has been taken. The same calls
   * give the same result on any machine, however the time is cut up. It does not advance the crowds' animation.
   */
  advance(delta: float): void {
    const simulation: _Simulation = this._gat_simulation;
    if (simulation.is_busy) {
      push_error(`Cannot advance by ${delta} seconds: the navigation is advancing already. Defer the call.`);
    } else if (this._accepts('advance by that many seconds', delta, 0.0, GatNavigation3D._LONGEST_ADVANCE)) {
      this._prepare_time(delta);
      simulation.advance(delta);
      this._update_feet();
    }
  }

  // Notifications reach every script of a node, so a subclass is free to define _ready and _process.
  _notification(what: int): void {
    if (what === Node.NOTIFICATION_INTERNAL_PROCESS) {
      const is_idle: boolean = this.callback_mode_process === AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE;
      if (is_idle || Engine.is_editor_hint()) this._tick(this.get_process_delta_time());
      this._update_feet();
    } else if (what === Node.NOTIFICATION_INTERNAL_PHYSICS_PROCESS) {
      this._tick(this.get_physics_process_delta_time());
    } else if (what === Node.NOTIFICATION_ENTER_TREE) {
      this._follow_callback_mode();
      this._follow_preview(true);
    } else if (what === Node.NOTIFICATION_POST_ENTER_TREE && Engine.is_editor_hint() && this._gat_watch === null) {
      this._gat_watch = new _EditorWatch(this);
      this._gat_watch.add(this._get_configuration_warnings, this.update_configuration_warnings);
    } else if (what === Node.NOTIFICATION_EXIT_TREE) {
      this._follow_preview(false);
    } else if (what === GodotObject.NOTIFICATION_PREDELETE && this._gat_simulation.is_busy) {
      _LateFree.put_off(this);
    } else if (what === GodotObject.NOTIFICATION_PREDELETE) {
      this._gat_simulation.set_open(false);
      this._gat_stepper.finish();
    }
  }

  _get_configuration_warnings(): PackedStringArray {
    const warnings: PackedStringArray = this._list_ground_warnings();
    if (!this._gat_simulation.opened_or_closed.has_connections())
      warnings.append('No crowd uses it. Select a GatMultiMeshInstance3D, and set Movement > Navigation to this node.');
    for (const index of range(this.bodies.size()))
      if (!is_instance_valid(this.bodies[index]))
        warnings.append(`Entry ${index} of Avoided Bodies > Bodies is empty. Choose a node for it, or remove it.`);
    return warnings;
  }

  _tick(delta: float): void {
    // With no preview, the editor still needs the ground for its walls.
    const is_needed: boolean = this._gat_simulation.is_open || this.debug_draw !== 0;
    if (this._gat_simulation.is_busy || !is_needed) return;
    this._prepare_time(delta);
    this._gat_simulation.tick(delta);
  }

  _prepare_time(delta: float): void {
    const simulation: _Simulation = this._gat_simulation;
    const is_between: boolean = Engine.is_in_physics_frame() && this.is_physics_interpolated_and_enabled();
    simulation.steps_per_tick = is_between ? minf(delta * simulation.rate, 1.0) : 0.0;
  }

  _update_feet(): void {
    for (const party of this._gat_simulation.parties) if (party !== null) party.gaits.update_feet(party.crowd);
  }

  _follow_callback_mode(): void {
    const is_physics: boolean = this.callback_mode_process === AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_PHYSICS;
    this.set_process_internal(true);
    this.set_physics_process_internal(is_physics && !Engine.is_editor_hint());
  }

  // What advance() does next must not depend on when the last frame came.
  _stop_clock(): void {
    this._gat_simulation.steps_per_tick = 0.0;
    this._gat_simulation.settle();
    this._gat_simulation.set_phase(0.0);
  }

  _replace_lines(): void {
    if (is_instance_valid(this._gat_lines)) (this._gat_lines as _MovementLines).retire();
    this._gat_lines = this.debug_draw === 0 ? null : new _MovementLines(this._gat_simulation, this.debug_draw);
    if (this._gat_lines !== null) this.add_child(this._gat_lines, false, Node.INTERNAL_MODE_BACK);
  }

  _follow_preview(is_in_tree: boolean): void {
    if (Engine.is_editor_hint()) this._gat_simulation.set_open(this.preview && is_in_tree);
  }
}

export namespace GatNavigation3D {
  /** Draws in blue the way that some of the walking instances are about to go: up to 64 for each crowd. */
  export const DEBUG_DRAW_ROUTES: int = _MovementLines.ROUTES;
  /** Draws in yellow how far instances go in a second: up to 2,048 for each crowd. */
  export const DEBUG_DRAW_VELOCITIES: int = _MovementLines.VELOCITIES;
  /** Draws in red the edges of the ground, which no instance crosses. */
  export const DEBUG_DRAW_WALLS: int = _MovementLines.WALLS;
  export const _LONGEST_ADVANCE: float = 3600.0;
}
