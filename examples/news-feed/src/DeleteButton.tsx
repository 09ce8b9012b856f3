import { iso } from '@iso';
import { deleteRecord, useImperativeReference } from 'isograph-migrate/runtime';

export const Delete = iso(`
  field Mutation.Delete($id: ID!) {
    deleteStory(id: $id)
  }
`)(({ data }) => data.deleteStory);

export const DeleteButton = iso(`
  field Story.DeleteButton @component {
    __link
    id
  }
`)(function DeleteButton({ data: { __link, id } }) {
  const { loadFragmentReference: send } = useImperativeReference(iso(`entrypoint Mutation.Delete`));

  // The story goes at once, this button with it, and comes back if the server refuses.
  const handleClick = () =>
    send(
      { id },
      {
        optimisticNetworkResponse: { deleteStory____id___v_id: id },
        edit: () => deleteRecord(__link),
      },
    );

  return (
    <button className="delete" onClick={handleClick}>
      Delete
    </button>
  );
});
