import { ProblemPage } from "./_ui/problem.tsx";

export default function Unauthorized() {
  return <ProblemPage code="unauthenticated" />;
}
