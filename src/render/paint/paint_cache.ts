/** What is made from textures takes a while, so all crowds share it for as long as any of them holds it. */
export class _PaintCache extends RefCounted {
  static _entries: Dictionary<unknown[], WeakRef> = Dictionary();

  /** `key` starts with a name for the kind, and holds objects only by their ids. */
  static find_or_create(key: unknown[], create: Callable): RefCounted {
    const entries: Dictionary<unknown[], WeakRef> = _PaintCache._entries;
    const found = (entries.has(key) ? (entries.get(key) as WeakRef).get_ref() : null) as RefCounted | null;
    if (found !== null) return found;
    for (const old of entries.keys()) if ((entries.get(old) as WeakRef).get_ref() === null) entries.erase(old);
    const created: RefCounted = create.call() as RefCounted;
    entries.set(key, weakref(created) as WeakRef);
    return created;
  }

  static forget(key: unknown[]): void {
    _PaintCache._entries.erase(key);
  }

  /** 0 for null. */
  static id_of(owner: GodotObject | null): int {
    return owner === null ? 0 : owner.get_instance_id();
  }
}
