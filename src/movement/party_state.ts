import { _Core } from '../core/core';
import { _Navigator } from '../core/navigator';
import { _Cores } from '../native/cores';
import { _StateCheck } from '../playback/saved/state_check';
import { _Party } from './party';
import { _SavedPart } from './saved_part';
import { _Simulation } from './simulation';

/**
 * The movement in a crowd's saved state. `simulation` is the one that the party is in, or null. A crowd that loads a state
 * while it has none keeps the agents' numbers, and hands them over when it joins one.
 */
export class _PartyState extends RefCounted {
  _party: _Party;
  _core: _Core;
  // What waits for a navigation: the agents, how many they are, and the phase of their step in millionths.
  _agents: PackedFloat64Array = PackedFloat64Array();
  _count: int = 0;
  _phase: int = 0;

  constructor(party: _Party) {
    super();
    this._party = party;
    this._core = party.state.core;
  }

  /** Empty for a crowd with nothing to save. It may move the instances, so call it before reading anything else. */
  write(simulation: _Simulation | null): Dictionary {
    const traits: PackedFloat64Array = this._core.save_traits();
    if (simulation === null && this._agents.is_empty() && traits.is_empty()) return {};
    const saved: Dictionary = _PartyState._create_blank();
    saved.set('traits', traits);
    if (simulation !== null) {
      simulation.settle();
      this._party.post_changes();
      simulation.complete_loads();
      simulation.stepper.flush();
      saved.set('agents', simulation.stepper.navigator.save_party(this._party.index));
      saved.set('agent_count', this._party.posted_count);
      saved.set('phase', roundi(clampf(simulation.phase, 0.0, 1.0) * _PartyState.PHASE_UNITS));
    } else if (!this._agents.is_empty()) {
      saved.set('agents', this._agents);
      saved.set('agent_count', this._count);
      saved.set('phase', this._phase);
    } else return saved;
    saved.set('ledger', this._core.save_ledger());
    saved.set('ledger_tags', this._core.save_ledger_tags());
    // Gaits that wait for a locomotion may be those of instances that are gone by now.
    const gaits: PackedFloat64Array = this._core.save_gaits();
    if (this._core.can_load_gaits(gaits, this._core.get_count())) saved.set('gaits', gaits);
    const parts = saved.get('parts') as Dictionary;
    for (const name of this._party.saved_parts.keys())
      parts.set(name, this._party.saved_parts.get(name).write() as never);
    return saved;
  }

  /** Whether `restore` can take it, for a crowd of `count` instances. Nothing changes. */
  accepts(saved: Dictionary, count: int): boolean {
    if (saved.is_empty()) return true;
    const blank: Dictionary = _PartyState._create_blank();
    if (saved.is_typed() || !_StateCheck.is_like(saved, blank)) return false;
    if (!this._core.can_load_traits(saved.get('traits') as PackedFloat64Array, count)) return false;
    const agents = saved.get('agents') as PackedFloat64Array;
    if (agents.is_empty()) {
      blank.set('traits', saved.get('traits') as PackedFloat64Array);
      return saved === blank;
    }
    const phase = saved.get('phase') as int;
    const tags = saved.get('ledger_tags') as PackedInt32Array;
    if (phase < 0 || phase > _PartyState.PHASE_UNITS || !this._accepts_parts(saved.get('parts') as Dictionary, count))
      return false;
    if (!this._core.can_load_ledger(saved.get('ledger') as PackedFloat32Array, tags, count)) return false;
    if (!this._core.can_load_gaits(saved.get('gaits') as PackedFloat64Array, count)) return false;
    const trial: _Navigator = _Cores.create_navigator();
    trial.add_party(0);
    return trial.load_party(0, saved.get('agent_count') as int, agents);
  }

  /** Call before the rest of a state is loaded. Whatever a step under way does to this crowd is of no use any more. */
  prepare(saved: Dictionary, simulation: _Simulation | null): void {
    if (simulation !== null) simulation.settle();
    this._party.forget_step();
    this._agents = PackedFloat64Array();
    if (simulation !== null) return;
    this._core.close_link();
    // Gaits that came on later would start autoplay again.
    this._party.awaits_navigation = !saved.is_empty() && !(saved.get('agents') as PackedFloat64Array).is_empty();
    this._party.follow_gaits();
  }

  /** Call when the rest of the state is loaded. */
  restore(saved: Dictionary, simulation: _Simulation | null): void {
    const party: _Party = this._party;
    const given: Dictionary = saved.is_empty() ? _PartyState._create_blank() : saved;
    this._core.load_traits(given.get('traits') as PackedFloat64Array);
    this._agents = given.get('agents') as PackedFloat64Array;
    party.follow_gaits();
    this._core.load_gaits(given.get('gaits') as PackedFloat64Array);
    if (!this._agents.is_empty()) {
      this._count = given.get('agent_count') as int;
      this._phase = given.get('phase') as int;
      this._core.load_ledger(given.get('ledger') as PackedFloat32Array, given.get('ledger_tags') as PackedInt32Array);
      if (simulation !== null) this.hand_over(simulation);
    }
    const parts = given.get('parts') as Dictionary;
    for (const name of party.saved_parts.keys()) party.saved_parts.get(name).restore(parts.get(name, []) as unknown[]);
  }

  /** Call as the party joins, before it posts any changes. */
  hand_over(simulation: _Simulation): void {
    if (this._agents.is_empty()) return;
    const navigator: _Navigator = simulation.stepper.navigator;
    const index: int = this._party.index;
    const count: int = this._count;
    const agents: PackedFloat64Array = this._agents;
    this._agents = PackedFloat64Array();
    simulation.post_load(this._party, () => navigator.load_party(index, count, agents));
    this._party.posted_count = count;
    this._party.feed.resume();
    simulation.set_phase(float(this._phase) / _PartyState.PHASE_UNITS);
  }

  _accepts_parts(parts: Dictionary, count: int): boolean {
    if (parts.is_typed()) return false;
    for (const name of parts.keys()) {
      if (gd.typeof(name as int) !== Variant.Type.TYPE_STRING || !this._party.saved_parts.has(name as string))
        return false;
      const part: _SavedPart = this._party.saved_parts.get(name as string);
      if (
        gd.typeof(parts.get(name) as int) !== Variant.Type.TYPE_ARRAY ||
        !part.accepts(parts.get(name) as unknown[], count)
      )
        return false;
    }
    return true;
  }

  static _create_blank(): Dictionary {
    const blank = {
      traits: PackedFloat64Array(),
      agents: PackedFloat64Array(),
      agent_count: 0,
      phase: 0,
      ledger: PackedFloat32Array(),
      ledger_tags: PackedInt32Array(),
      gaits: PackedFloat64Array(),
      parts: {},
    };
    return blank as never;
  }
}

export namespace _PartyState {
  /** Coarser than the rounding that cutting time up in different ways leaves, and finer than the simulation's own. */
  export const PHASE_UNITS: float = 1000000.0;
}
