import { _Agent } from '../agents/agent';
import { _Traveller } from './traveller';

/** The memory of each agent's progress along its route. */
export class _Travellers extends RefCounted {
  words: PackedFloat32Array = PackedFloat32Array();
  tags: PackedInt32Array = PackedInt32Array();

  static words_of(agent: int): int {
    return (agent >> _Agent.SIZE_SHIFT) * _Traveller.WORD_COUNT;
  }

  static tags_of(agent: int): int {
    return (agent >> _Agent.SIZE_SHIFT) * _Traveller.TAG_COUNT;
  }

  fit(count: int): void {
    this.words.resize(count * _Traveller.WORD_COUNT);
    this.tags.resize(count * _Traveller.TAG_COUNT);
  }

  read(agent: int, tag: int): int {
    return this.tags[(agent >> _Agent.SIZE_SHIFT) * _Traveller.TAG_COUNT + tag];
  }

  write(agent: int, tag: int, value: int): void {
    this.tags[(agent >> _Agent.SIZE_SHIFT) * _Traveller.TAG_COUNT + tag] = value;
  }

  erase(agent: int): void {
    for (const word of range(_Traveller.WORD_COUNT)) this.words[_Travellers.words_of(agent) + word] = 0.0;
    for (const tag of range(_Traveller.TAG_COUNT)) this.write(agent, tag, 0);
  }
}
