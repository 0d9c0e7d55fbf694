/** The signals that are to be emitted, in order. */
export class _Notices extends RefCounted {
  /** The kinds that are kept. */
  kinds: int = _Notices.STARTED;
  count: int = 0;
  /** Only the first `count` records are notices. */
  words: PackedInt32Array = PackedInt32Array();

  /** `event` is an index among the clip's own. */
  add(kind: int, id: int, source: int, event: int): void {
    if ((this.kinds & kind) === 0) return;
    const at: int = this.count * _Notices.SIZE;
    if (at === this.words.size()) this.words.resize(2 * at + _Notices.SIZE);
    this.words[at + _Notices.KIND] = kind;
    this.words[at + _Notices.ID] = id;
    this.words[at + _Notices.SOURCE] = source;
    this.words[at + _Notices.EVENT_INDEX] = event;
    this.count += 1;
  }
}

export namespace _Notices {
  export const KIND: int = 0;
  export const ID: int = 1;
  export const SOURCE: int = 2;
  export const EVENT_INDEX: int = 3;
  export const SIZE: int = 4;

  export const STARTED: int = 1;
  export const FINISHED: int = 2;
  export const LOOPED: int = 4;
  export const EVENT: int = 8;
  export const OVERRIDE_FINISHED: int = 16;
}
