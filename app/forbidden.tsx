import { ProblemPage } from "./_ui/problem.tsx";

export default function Forbidden() {
  return <ProblemPage code="forbidden" />;
}
