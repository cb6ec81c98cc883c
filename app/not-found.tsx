import { ProblemPage } from "./_ui/problem.tsx";

export default function NotFound() {
  return <ProblemPage code="not_found" />;
}
