export * from './definition.js';
export * from './errors.js';
export type { GraphState, StateGraph, Transition } from './graph.js';
export type { HistoryEntry, HistoryQuery, StatusChange } from './history.js';
export type { Machine, MachineOptions, Move, Stateful } from './machine.js';
export { addStateMachine, type StateMachineSchema } from './migration.js';
export * from './plugin.js';
export * from './routes.js';
export type { Offer, States, TransitionOptions } from './states.js';
