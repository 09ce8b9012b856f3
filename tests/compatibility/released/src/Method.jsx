import { Component } from "react";
import { iso } from "./__isograph/iso";
import { nodesOf, numericId, reshape, reshapeEach } from "./restValues";

export class Method extends Component {
  render() {
    const { recipe } = this.props;
    return (
      <ol title={`${recipe.prep_minutes} minutes`}>
        {recipe.steps.map((step) => (
          <li key={step.id} value={step.id + 1}>
            {step.text}
          </li>
        ))}
      </ol>
    );
  }
}

export const MethodField = iso(`
  field Recipe.Method @component {
    prep_minutes: prepMinutes
    steps(first: 20) {
      nodes {
        id
        text
      }
    }
  }
`)(({ data }, props) => (
  <Method
    {...props}
    recipe={reshape(data, (recipe) => ({
      ...recipe,
      steps: reshapeEach(nodesOf(recipe.steps), (step) => ({
        ...step,
        id: numericId(step.id),
      })),
    }))}
  />
));
