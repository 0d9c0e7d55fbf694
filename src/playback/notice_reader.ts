import { _Notices } from '../core/play/notices';
import { GatClip } from '../data/gat_clip';
import { _ClipTable } from './clip_table';

/** Turns the core's notices into signals. */
export class _NoticeReader extends RefCounted {
  /** Each is a signal's name and then its arguments. All are read at once, since a handler may change the clips. */
  static read(words: PackedInt32Array, table: _ClipTable): unknown[][] {
    const calls: unknown[][] = [];
    for (const at of range(0, words.size(), _Notices.SIZE)) {
      const kind: int = words[at + _Notices.KIND];
      const source: int = words[at + _Notices.SOURCE];
      const parts: unknown[] = [_NoticeReader.name_signal(kind), words[at + _Notices.ID], table.name_of(source)];
      if (kind === _Notices.EVENT) {
        const clip: GatClip = table.clips[source];
        const index: int = words[at + _Notices.EVENT_INDEX];
        parts.append(StringName(clip._event_names[index]));
        parts.append((clip._event_arguments[index] as unknown[]).duplicate());
      }
      calls.append(parts);
    }
    return calls;
  }

  static name_signal(kind: int): StringName {
    if (kind === _Notices.EVENT) return StringName('animation_event');
    if (kind === _Notices.STARTED) return StringName('animation_started');
    if (kind === _Notices.FINISHED) return StringName('animation_finished');
    return StringName(kind === _Notices.LOOPED ? 'animation_looped' : 'override_finished');
  }
}
