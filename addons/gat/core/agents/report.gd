# Built from src/core/agents/report.ts. Edit the source and run "npm run build".
@tool
## The kinds of what a step reports about an agent.
extends RefCounted


const ARRIVED: int = 0

const IN_REACH: int = 1

const UNREACHABLE: int = 2
