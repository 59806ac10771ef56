export { readMetadata } from './guards.js';
export * from './definition.js';
export { toDot, toMermaid, toSvg } from './diagram.js';
export { whileErasing } from './erasing.js';
export * from './errors.js';
export type { GraphState, StateGraph, Transition } from './graph.js';
export type { HistoryEntry, HistoryQuery, StatusChange } from './history.js';
export type { Effect, Machine, MachineOptions, Move, RecordedAs, NamedRecord } from './machine.js';
export { addStateMachine, type StateMachineSchema } from './migration.js';
export * from './plugin.js';
export * from './routes.js';
export type {
  OpenTransition,
  Stateful,
  StatefulOn,
  States,
  StatesOf,
  TransitionOptions,
} from './states.js';
