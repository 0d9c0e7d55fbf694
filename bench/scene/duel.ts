import { _Meter } from './meter';

/** Times two sides in turns, since a machine's speed drifts by more than many peers differ. */
export class _Duel extends RefCounted {
  _meter: _Meter;
  _switch: Callable;
  _settling: int;

  /** `switch_sides` gets true for our side, and false for the peer. At least `settling` frames pass untimed after it. */
  constructor(meter: _Meter, switch_sides: Callable, settling: int) {
    super();
    this._meter = meter;
    this._switch = switch_sides;
    this._settling = settling;
  }

  /** For a duel of two nodes: the one that is not timed is hidden, and stands still. */
  static show_one(is_ours: boolean, ours: Node3D, peer: Node3D): void {
    ours.visible = is_ours;
    peer.visible = !is_ours;
    for (const node of [ours, peer])
      node.process_mode = node.visible ? Node.PROCESS_MODE_INHERIT : Node.PROCESS_MODE_DISABLED;
  }

  /** The medians of each side, and of the rounds' ratios of our frame to the peer's. It ends on our side, and saves a picture of each. */
  async run(our_picture: string, peer_picture: string): Promise<Dictionary> {
    const ours: Dictionary[] = [];
    const peers: Dictionary[] = [];
    const ratios: PackedFloat64Array = PackedFloat64Array();
    for (const turn of range(_Duel.ROUNDS)) {
      peers.append(await this._take_turn(false, peers, peer_picture));
      ours.append(await this._take_turn(true, ours, our_picture));
      ratios.append((ours[turn].get('frameMs') as float) / (peers[turn].get('frameMs') as float));
    }
    const result: Dictionary = {};
    result.set('ours', this._sum_up(ours));
    result.set('peer', this._sum_up(peers));
    result.set('ratio', this._meter.find_median(ratios));
    result.set('ratios', ratios);
    return result;
  }

  async _take_turn(is_ours: boolean, earlier: Dictionary[], picture: string): Promise<Dictionary> {
    const milliseconds: float = _Duel.TURN_MILLISECONDS / this._meter.divisor;
    this._switch.call(is_ours);
    // Where frames are short, a crowd has rested long enough to give its room back, and there is time to let it grow again.
    const spare: int = earlier.is_empty() ? 0 : floori(milliseconds / 2.0 / (earlier[0].get('frameMs') as float));
    await this._meter.skip_frames(maxi(this._settling, mini(spare, _Meter.CROWD_WARM_UP)));
    const timing: Dictionary = await this._meter.time_whole_frames(milliseconds);
    if (earlier.size() === _Duel.ROUNDS - 1) this._meter.save_picture(picture);
    return timing;
  }

  _sum_up(turns: Dictionary[]): Dictionary {
    const medians: Dictionary = {};
    for (const key of turns[0].keys()) {
      const values: PackedFloat64Array = PackedFloat64Array();
      for (const turn of turns) values.append(turn.get(key) as float);
      medians.set(key, this._meter.find_median(values));
    }
    return medians;
  }
}

export namespace _Duel {
  export const ROUNDS: int = 5;
  export const TURN_MILLISECONDS: float = 1000.0;
}
