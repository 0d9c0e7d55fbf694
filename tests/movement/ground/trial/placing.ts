export class _Placing extends RefCounted {
  follow_ground(): void {}
}
