import { check } from '../check';
import { declareCheck, exitingWith, runProgram } from '../program';

declareCheck().action(exitingWith(check));
runProgram();
