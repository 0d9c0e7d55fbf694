import { _ChangeCalls } from './change_calls';

/** The calls that save and load a party. Its numbers are sections, each after its length: agents, routes and orders. */
export class _StateCalls extends _ChangeCalls {
  _saved_party: PackedFloat64Array = PackedFloat64Array();
  _saved_agent_numbers: PackedFloat64Array = PackedFloat64Array();
  _saved_route_numbers: PackedFloat64Array = PackedFloat64Array();
  _saved_order_numbers: PackedFloat64Array = PackedFloat64Array();

  save_party(party: int): PackedFloat64Array {
    this._saved_party.clear();
    if (!this.agents.parties.has_party(party)) return this._saved_party.duplicate();
    this._clear_sections();
    this.saved_agents.write_party(party, this._saved_agent_numbers);
    this.saved_routes.write_party(party, this._saved_route_numbers);
    this.orders.saved.write(party, this._saved_order_numbers);
    this._append_section(this._saved_agent_numbers);
    this._append_section(this._saved_route_numbers);
    this._append_section(this._saved_order_numbers);
    this._clear_sections();
    return this._saved_party.duplicate();
  }

  /** Returns false for bad numbers, which may leave the party half loaded: try them on another navigator first. */
  load_party(party: int, count: int, given: PackedFloat64Array): boolean {
    if (!this.agents.parties.has_party(party) || count < 0 || count > given.size()) return false;
    let at: int = this._read_section(given, 0, this._saved_agent_numbers);
    at = this._read_section(given, at, this._saved_route_numbers);
    at = this._read_section(given, at, this._saved_order_numbers);
    const is_loaded: boolean = at === given.size() && this._load_sections(party, count);
    this._clear_sections();
    return is_loaded;
  }

  _load_sections(party: int, count: int): boolean {
    if (!this.saved_agents.accepts(this._saved_agent_numbers, count)) return false;
    if (!this.saved_routes.accepts(this._saved_route_numbers, count)) return false;
    if (!this.orders.saved.accepts(this._saved_order_numbers, count)) return false;
    this.resize_party(party, count);
    this.saved_agents.read_party(party, this._saved_agent_numbers);
    this.orders.saved.read(party, this._saved_order_numbers);
    return this.saved_routes.read_party(party, this._saved_route_numbers);
  }

  _append_section(section: PackedFloat64Array): void {
    this._saved_party.append(float(section.size()));
    this._saved_party.append_array(section);
  }

  /** Returns where the next begins, or -1 if this one or one before it is bad. */
  _read_section(given: PackedFloat64Array, at: int, section: PackedFloat64Array): int {
    section.clear();
    if (at < 0 || at >= given.size()) return -1;
    const size: float = given[at];
    if (!(size >= 0.0 && size < float(given.size() - at)) || size !== floorf(size)) return -1;
    section.append_array(given.slice(at + 1, at + 1 + int(size)));
    return at + 1 + int(size);
  }

  _clear_sections(): void {
    this._saved_agent_numbers.clear();
    this._saved_route_numbers.clear();
    this._saved_order_numbers.clear();
  }
}
