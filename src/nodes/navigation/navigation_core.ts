import { _Simulation } from '../../movement/simulation';
import { _Stepper } from '../../movement/stepper';
import { _ThreadRule } from '../thread_rule';

// The files of this folder are one class, GatNavigation3D: the build joins them. This part holds what the others share.
export class _NavigationCore extends Node3D {
  // Prefixed, since a subclass cannot declare a name that its base has.
  _gat_simulation: _Simulation = new _Simulation(Callable(this, '_update_ground'), Callable(this, '_post_bodies'));
  _gat_stepper: _Stepper = this._gat_simulation.stepper;

  /** Returns whether the value is in range, and logs an error if not. */
  _accepts(action: string, value: float, least: float, most: float): boolean {
    if (value >= least && value <= most) return true;
    push_error(`Cannot ${action}: it is ${value}. Pass a number from ${least} to ${most}.`);
    return false;
  }

  // The build has each public method and setter ask this first, when it is called off the main thread.
  _refuses_thread(member: string): boolean {
    return _ThreadRule.refuses(this, member, 'a navigation');
  }
}
