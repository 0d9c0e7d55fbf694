/** Tells from a clip's name what it shows. */
export class _ClipWords extends RefCounted {
  /** In lower case, without the name of its library or armature. */
  static split(name: string): PackedStringArray {
    const own: string = name.substr(maxi(name.rfind('|'), name.rfind('/')) + 1).to_snake_case();
    return own.replace_chars('0123456789 -.,()[]:@', '_'.unicode_at(0)).split('_', false);
  }

  static has_any(name: string, wanted: string[]): boolean {
    for (const word of _ClipWords.split(name)) if (wanted.has(word)) return true;
    return false;
  }

  /** Its place in GAITS, or -1. */
  static find_gait(name: string): int {
    for (const word of _ClipWords.split(name))
      for (const gait of range(_ClipWords.GAITS.size())) if (_ClipWords.GAITS[gait].split(' ').has(word)) return gait;
    return -1;
  }

  /** Of the names that stand for a gait with nothing else going on, the plainest. Or an empty string. */
  static choose(names: PackedStringArray, gait: int): string {
    let best: string = '';
    let fewest: float = INF;
    for (const name of names) {
      if (_ClipWords.find_gait(name) !== gait || _ClipWords.has_any(name, _ClipWords.VARIANTS)) continue;
      let count: float = 0.0;
      for (const word of _ClipWords.split(name))
        count += word.length() === 1 || _ClipWords.FILLERS.has(word) ? 0.1 : 1.0;
      if (count >= fewest) continue;
      best = name;
      fewest = count;
    }
    return best;
  }
}

export namespace _ClipWords {
  export const GAITS: string[] = [
    'idle idling stand standing',
    'walk walking march marching',
    'jog jogging trot trotting',
    'run running canter',
    'sprint sprinting gallop galloping',
    'move moving fly flying swim swimming crawl crawling',
  ];
  export const STANDING: int = 0;
  /** The ways to get about that count only where there is no other. */
  export const OTHER: int = 5;
  export const FILLERS: string[] = ['fwd', 'forward', 'forwards', 'loop', 'cycle', 'anim'];
  export const VARIANTS: string[] = [
    'back',
    'backward',
    'backwards',
    'bwd',
    'strafe',
    'left',
    'right',
    'turn',
    'start',
    'stop',
    'to',
    'up',
    'jump',
    'attack',
    'sit',
    'sitting',
    'lie',
  ];
  export const DEATHS: string[] = ['death', 'dead', 'die', 'dies', 'dying'];
}
